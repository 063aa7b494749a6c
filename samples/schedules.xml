<?xml version="1.0" encoding="UTF-8"?>
<!-- A fictitious danger area near the airspaces of airspaces.xml, with its weekly hours, and a NOTAM that extends them. -->
<message:AIXMBasicMessage
  xmlns:message="http://www.aixm.aero/schema/5.1.1/message"
  xmlns:aixm="http://www.aixm.aero/schema/5.1.1"
  xmlns:event="http://www.aixm.aero/schema/5.1.1/event"
  xmlns:gml="http://www.opengis.net/gml/3.2"
  xmlns:xlink="http://www.w3.org/1999/xlink"
  gml:id="schedules">
  <message:hasMember>
    <aixm:Airspace gml:id="d7">
      <gml:identifier codeSpace="urn:uuid:">5a3e1c00-0000-4000-8000-000000000017</gml:identifier>
      <aixm:timeSlice>
        <aixm:AirspaceTimeSlice gml:id="d7-slice">
          <gml:validTime>
            <gml:TimePeriod gml:id="d7-time">
              <gml:beginPosition>2026-01-01T00:00:00Z</gml:beginPosition>
              <gml:endPosition indeterminatePosition="unknown"/>
            </gml:TimePeriod>
          </gml:validTime>
          <aixm:interpretation>BASELINE</aixm:interpretation>
          <aixm:sequenceNumber>1</aixm:sequenceNumber>
          <aixm:type>D</aixm:type>
          <aixm:designator>XXD7</aixm:designator>
          <aixm:name>GLEN RANGE</aixm:name>
          <aixm:geometryComponent>
            <aixm:AirspaceGeometryComponent gml:id="d7-component">
              <aixm:theAirspaceVolume>
                <aixm:AirspaceVolume gml:id="d7-volume">
                  <aixm:upperLimit uom="FL">100</aixm:upperLimit>
                  <aixm:upperLimitReference>STD</aixm:upperLimitReference>
                  <aixm:lowerLimit>GND</aixm:lowerLimit>
                  <aixm:horizontalProjection>
                    <aixm:Surface gml:id="d7-surface" srsName="urn:ogc:def:crs:EPSG::4326">
                      <gml:patches>
                        <gml:PolygonPatch>
                          <gml:exterior>
                            <gml:LinearRing>
                              <gml:posList>57.3 -3.4 57.3 -3.1 57.5 -3.1 57.5 -3.4 57.3 -3.4</gml:posList>
                            </gml:LinearRing>
                          </gml:exterior>
                        </gml:PolygonPatch>
                      </gml:patches>
                    </aixm:Surface>
                  </aixm:horizontalProjection>
                </aixm:AirspaceVolume>
              </aixm:theAirspaceVolume>
            </aixm:AirspaceGeometryComponent>
          </aixm:geometryComponent>
          <aixm:activation>
            <aixm:AirspaceActivation gml:id="d7-hours">
              <aixm:timeInterval>
                <aixm:Timesheet gml:id="d7-tuesday">
                  <aixm:timeReference>UTC</aixm:timeReference>
                  <aixm:day>TUE</aixm:day>
                  <aixm:startTime>08:00</aixm:startTime>
                  <aixm:endTime>16:00</aixm:endTime>
                </aixm:Timesheet>
              </aixm:timeInterval>
              <aixm:timeInterval>
                <aixm:Timesheet gml:id="d7-thursday">
                  <aixm:timeReference>UTC</aixm:timeReference>
                  <aixm:day>THU</aixm:day>
                  <aixm:startEvent>SR</aixm:startEvent>
                  <aixm:endEvent>SS</aixm:endEvent>
                </aixm:Timesheet>
              </aixm:timeInterval>
              <aixm:status>ACTIVE</aixm:status>
            </aixm:AirspaceActivation>
          </aixm:activation>
        </aixm:AirspaceTimeSlice>
      </aixm:timeSlice>
      <aixm:timeSlice>
        <aixm:AirspaceTimeSlice gml:id="d7-delta">
          <gml:validTime>
            <gml:TimePeriod gml:id="d7-delta-time">
              <gml:beginPosition>2026-03-06T00:00:00Z</gml:beginPosition>
              <gml:endPosition>2026-03-07T00:00:00Z</gml:endPosition>
            </gml:TimePeriod>
          </gml:validTime>
          <aixm:interpretation>TEMPDELTA</aixm:interpretation>
          <aixm:sequenceNumber>1</aixm:sequenceNumber>
          <aixm:activation>
            <aixm:AirspaceActivation gml:id="d7-friday">
              <aixm:timeInterval>
                <aixm:Timesheet gml:id="d7-morning">
                  <aixm:timeReference>UTC</aixm:timeReference>
                  <aixm:day>ANY</aixm:day>
                  <aixm:startTime>09:00</aixm:startTime>
                  <aixm:endTime>12:00</aixm:endTime>
                </aixm:Timesheet>
              </aixm:timeInterval>
              <aixm:status>ACTIVE</aixm:status>
            </aixm:AirspaceActivation>
          </aixm:activation>
          <aixm:extension>
            <event:AirspaceExtension gml:id="d7-extension">
              <event:theEvent xlink:href="urn:uuid:5a3e1c00-0000-4000-8000-000000000018"/>
            </event:AirspaceExtension>
          </aixm:extension>
        </aixm:AirspaceTimeSlice>
      </aixm:timeSlice>
    </aixm:Airspace>
  </message:hasMember>
  <message:hasMember>
    <event:Event gml:id="event">
      <gml:identifier codeSpace="urn:uuid:">5a3e1c00-0000-4000-8000-000000000018</gml:identifier>
      <event:timeSlice>
        <event:EventTimeSlice gml:id="event-slice">
          <gml:validTime>
            <gml:TimePeriod gml:id="event-time">
              <gml:beginPosition>2026-03-06T00:00:00Z</gml:beginPosition>
              <gml:endPosition>2026-03-07T00:00:00Z</gml:endPosition>
            </gml:TimePeriod>
          </gml:validTime>
          <aixm:interpretation>BASELINE</aixm:interpretation>
          <aixm:sequenceNumber>1</aixm:sequenceNumber>
          <event:scenario>SAA.ACT</event:scenario>
          <event:notification>
            <event:NOTAM gml:id="event-notam">
              <event:series>D</event:series>
              <event:number>0042</event:number>
              <event:year>2026</event:year>
              <event:issued>2026-03-01T10:00:00Z</event:issued>
              <event:type>N</event:type>
              <event:affectedFIR>XXXX</event:affectedFIR>
              <event:selectionCode>QRDCA</event:selectionCode>
              <event:traffic>IV</event:traffic>
              <event:purpose>BO</event:purpose>
              <event:scope>W</event:scope>
              <event:minimumFL>000</event:minimumFL>
              <event:maximumFL>100</event:maximumFL>
              <event:coordinates>5724N00315W</event:coordinates>
              <event:radius>008</event:radius>
              <event:location>XXXX</event:location>
              <event:effectiveStart>2603060000</event:effectiveStart>
              <event:effectiveEnd>2603062359</event:effectiveEnd>
              <event:schedule>0900-1200</event:schedule>
              <event:text>DANGER AREA XXD7 GLEN RANGE ACTIVATED</event:text>
            </event:NOTAM>
          </event:notification>
        </event:EventTimeSlice>
      </event:timeSlice>
    </event:Event>
  </message:hasMember>
</message:AIXMBasicMessage>
