<?xml version="1.0" encoding="UTF-8"?>
<!-- Fictitious airspaces. Not for navigation. -->
<message:AIXMBasicMessage
  xmlns:message="http://www.aixm.aero/schema/5.1.1/message"
  xmlns:aixm="http://www.aixm.aero/schema/5.1.1"
  xmlns:gml="http://www.opengis.net/gml/3.2"
  xmlns:xlink="http://www.w3.org/1999/xlink"
  gml:id="kestrel">
  <message:hasMember>
    <aixm:AirportHeliport gml:id="aerodrome">
      <gml:identifier codeSpace="urn:uuid:">5a3e1c00-0000-4000-8000-000000000001</gml:identifier>
      <aixm:timeSlice>
        <aixm:AirportHeliportTimeSlice gml:id="aerodrome-slice">
          <gml:validTime>
            <gml:TimePeriod gml:id="aerodrome-time">
              <gml:beginPosition>2026-01-01T00:00:00Z</gml:beginPosition>
              <gml:endPosition indeterminatePosition="unknown"/>
            </gml:TimePeriod>
          </gml:validTime>
          <aixm:interpretation>BASELINE</aixm:interpretation>
          <aixm:sequenceNumber>1</aixm:sequenceNumber>
          <aixm:correctionNumber>0</aixm:correctionNumber>
          <aixm:designator>XXKE</aixm:designator>
          <aixm:name>KESTREL FIELD</aixm:name>
          <aixm:ARP>
            <aixm:ElevatedPoint gml:id="aerodrome-point" srsName="urn:ogc:def:crs:EPSG::4326">
              <gml:pos>57.4 -4.2</gml:pos>
              <aixm:elevation uom="FT">120</aixm:elevation>
            </aixm:ElevatedPoint>
          </aixm:ARP>
        </aixm:AirportHeliportTimeSlice>
      </aixm:timeSlice>
    </aixm:AirportHeliport>
  </message:hasMember>
  <!-- A circle round the aerodrome. -->
  <message:hasMember>
    <aixm:Airspace gml:id="ctr">
      <gml:identifier codeSpace="urn:uuid:">5a3e1c00-0000-4000-8000-000000000002</gml:identifier>
      <aixm:timeSlice>
        <aixm:AirspaceTimeSlice gml:id="ctr-slice">
          <gml:validTime>
            <gml:TimePeriod gml:id="ctr-time">
              <gml:beginPosition>2026-01-01T00:00:00Z</gml:beginPosition>
              <gml:endPosition indeterminatePosition="unknown"/>
            </gml:TimePeriod>
          </gml:validTime>
          <aixm:interpretation>BASELINE</aixm:interpretation>
          <aixm:sequenceNumber>1</aixm:sequenceNumber>
          <aixm:correctionNumber>0</aixm:correctionNumber>
          <aixm:type>CTR</aixm:type>
          <aixm:designator>XXKE</aixm:designator>
          <aixm:name>KESTREL CTR</aixm:name>
          <aixm:geometryComponent>
            <aixm:AirspaceGeometryComponent gml:id="ctr-component">
              <aixm:theAirspaceVolume>
                <aixm:AirspaceVolume gml:id="ctr-volume">
                  <aixm:upperLimit uom="FT">3500</aixm:upperLimit>
                  <aixm:upperLimitReference>MSL</aixm:upperLimitReference>
                  <aixm:lowerLimit>GND</aixm:lowerLimit>
                  <aixm:lowerLimitReference>SFC</aixm:lowerLimitReference>
                  <aixm:horizontalProjection>
                    <aixm:Surface gml:id="ctr-surface" srsName="urn:ogc:def:crs:EPSG::4326">
                      <gml:patches>
                        <gml:PolygonPatch>
                          <gml:exterior>
                            <gml:Ring>
                              <gml:curveMember>
                                <gml:Curve gml:id="ctr-curve">
                                  <gml:segments>
                                    <gml:CircleByCenterPoint numArc="1">
                                      <gml:pos>57.4 -4.2</gml:pos>
                                      <gml:radius uom="[nmi_i]">8</gml:radius>
                                    </gml:CircleByCenterPoint>
                                  </gml:segments>
                                </gml:Curve>
                              </gml:curveMember>
                            </gml:Ring>
                          </gml:exterior>
                        </gml:PolygonPatch>
                      </gml:patches>
                    </aixm:Surface>
                  </aixm:horizontalProjection>
                </aixm:AirspaceVolume>
              </aixm:theAirspaceVolume>
            </aixm:AirspaceGeometryComponent>
          </aixm:geometryComponent>
        </aixm:AirspaceTimeSlice>
      </aixm:timeSlice>
    </aixm:Airspace>
  </message:hasMember>
  <!-- Geodesics and an arc. -->
  <message:hasMember>
    <aixm:Airspace gml:id="tma">
      <gml:identifier codeSpace="urn:uuid:">5a3e1c00-0000-4000-8000-000000000003</gml:identifier>
      <aixm:timeSlice>
        <aixm:AirspaceTimeSlice gml:id="tma-slice">
          <gml:validTime>
            <gml:TimePeriod gml:id="tma-time">
              <gml:beginPosition>2026-01-01T00:00:00Z</gml:beginPosition>
              <gml:endPosition indeterminatePosition="unknown"/>
            </gml:TimePeriod>
          </gml:validTime>
          <aixm:interpretation>BASELINE</aixm:interpretation>
          <aixm:sequenceNumber>1</aixm:sequenceNumber>
          <aixm:correctionNumber>0</aixm:correctionNumber>
          <aixm:type>TMA</aixm:type>
          <aixm:designator>XXKE1</aixm:designator>
          <aixm:name>KESTREL TMA</aixm:name>
          <aixm:geometryComponent>
            <aixm:AirspaceGeometryComponent gml:id="tma-component">
              <aixm:theAirspaceVolume>
                <aixm:AirspaceVolume gml:id="tma-volume">
                  <aixm:upperLimit uom="FL">195</aixm:upperLimit>
                  <aixm:upperLimitReference>STD</aixm:upperLimitReference>
                  <aixm:lowerLimit uom="FT">3500</aixm:lowerLimit>
                  <aixm:lowerLimitReference>MSL</aixm:lowerLimitReference>
                  <aixm:horizontalProjection>
                    <aixm:Surface gml:id="tma-surface" srsName="urn:ogc:def:crs:EPSG::4326">
                      <gml:patches>
                        <gml:PolygonPatch>
                          <gml:exterior>
                            <gml:Ring>
                              <gml:curveMember>
                                <gml:Curve gml:id="tma-curve">
                                  <gml:segments>
                                    <gml:GeodesicString>
                                      <gml:posList>57.0090456 -3.9393661 57.05 -5.3 57.6 -5.45 57.7903793 -4.4662404</gml:posList>
                                    </gml:GeodesicString>
                                    <gml:ArcByCenterPoint numArc="1">
                                      <gml:pos>57.4 -4.2</gml:pos>
                                      <gml:radius uom="[nmi_i]">25</gml:radius>
                                      <gml:startAngle uom="deg">-20</gml:startAngle>
                                      <gml:endAngle uom="deg">160</gml:endAngle>
                                    </gml:ArcByCenterPoint>
                                  </gml:segments>
                                </gml:Curve>
                              </gml:curveMember>
                            </gml:Ring>
                          </gml:exterior>
                        </gml:PolygonPatch>
                      </gml:patches>
                    </aixm:Surface>
                  </aixm:horizontalProjection>
                </aixm:AirspaceVolume>
              </aixm:theAirspaceVolume>
            </aixm:AirspaceGeometryComponent>
          </aixm:geometryComponent>
        </aixm:AirspaceTimeSlice>
      </aixm:timeSlice>
    </aixm:Airspace>
  </message:hasMember>
  <!-- One side follows a border. -->
  <message:hasMember>
    <aixm:Airspace gml:id="r1">
      <gml:identifier codeSpace="urn:uuid:">5a3e1c00-0000-4000-8000-000000000004</gml:identifier>
      <aixm:timeSlice>
        <aixm:AirspaceTimeSlice gml:id="r1-slice">
          <gml:validTime>
            <gml:TimePeriod gml:id="r1-time">
              <gml:beginPosition>2026-01-01T00:00:00Z</gml:beginPosition>
              <gml:endPosition indeterminatePosition="unknown"/>
            </gml:TimePeriod>
          </gml:validTime>
          <aixm:interpretation>BASELINE</aixm:interpretation>
          <aixm:sequenceNumber>1</aixm:sequenceNumber>
          <aixm:correctionNumber>0</aixm:correctionNumber>
          <aixm:type>R</aixm:type>
          <aixm:designator>XXR1</aixm:designator>
          <aixm:name>HERON RANGE</aixm:name>
          <aixm:geometryComponent>
            <aixm:AirspaceGeometryComponent gml:id="r1-component">
              <aixm:theAirspaceVolume>
                <aixm:AirspaceVolume gml:id="r1-volume">
                  <aixm:upperLimit uom="FL">120</aixm:upperLimit>
                  <aixm:upperLimitReference>STD</aixm:upperLimitReference>
                  <aixm:lowerLimit>GND</aixm:lowerLimit>
                  <aixm:lowerLimitReference>SFC</aixm:lowerLimitReference>
                  <aixm:horizontalProjection>
                    <aixm:Surface gml:id="r1-surface" srsName="urn:ogc:def:crs:EPSG::4326">
                      <gml:patches>
                        <gml:PolygonPatch>
                          <gml:exterior>
                            <gml:Ring>
                              <gml:curveMember>
                                <gml:Curve gml:id="r1-curve">
                                  <gml:segments>
                                    <gml:GeodesicString>
                                      <gml:posList>58.1 -3.2 57.75 -3.3 57.7 -2.6 58.05 -2.4</gml:posList>
                                    </gml:GeodesicString>
                                  </gml:segments>
                                </gml:Curve>
                              </gml:curveMember>
                              <gml:curveMember xlink:href="urn:uuid:5a3e1c00-0000-4000-8000-000000000005"/>
                            </gml:Ring>
                          </gml:exterior>
                        </gml:PolygonPatch>
                      </gml:patches>
                    </aixm:Surface>
                  </aixm:horizontalProjection>
                </aixm:AirspaceVolume>
              </aixm:theAirspaceVolume>
            </aixm:AirspaceGeometryComponent>
          </aixm:geometryComponent>
        </aixm:AirspaceTimeSlice>
      </aixm:timeSlice>
    </aixm:Airspace>
  </message:hasMember>
  <message:hasMember>
    <aixm:GeoBorder gml:id="border">
      <gml:identifier codeSpace="urn:uuid:">5a3e1c00-0000-4000-8000-000000000005</gml:identifier>
      <aixm:timeSlice>
        <aixm:GeoBorderTimeSlice gml:id="border-slice">
          <gml:validTime>
            <gml:TimePeriod gml:id="border-time">
              <gml:beginPosition>2026-01-01T00:00:00Z</gml:beginPosition>
              <gml:endPosition indeterminatePosition="unknown"/>
            </gml:TimePeriod>
          </gml:validTime>
          <aixm:interpretation>BASELINE</aixm:interpretation>
          <aixm:sequenceNumber>1</aixm:sequenceNumber>
          <aixm:correctionNumber>0</aixm:correctionNumber>
          <aixm:name>NORTHLAND-SOUTHLAND</aixm:name>
          <aixm:type>STATE</aixm:type>
          <aixm:border>
            <aixm:Curve gml:id="border-curve" srsName="urn:ogc:def:crs:EPSG::4326">
              <gml:segments>
                <gml:GeodesicString>
                  <gml:posList>58.15 -3.6 58.1 -3.2 58.18 -3.0 58.08 -2.8 58.14 -2.6 58.05 -2.4 58.1 -2.1</gml:posList>
                </gml:GeodesicString>
              </gml:segments>
            </aixm:Curve>
          </aixm:border>
        </aixm:GeoBorderTimeSlice>
      </aixm:timeSlice>
    </aixm:GeoBorder>
  </message:hasMember>
  <!-- A corridor along a centre line. -->
  <message:hasMember>
    <aixm:Airspace gml:id="d2">
      <gml:identifier codeSpace="urn:uuid:">5a3e1c00-0000-4000-8000-000000000006</gml:identifier>
      <aixm:timeSlice>
        <aixm:AirspaceTimeSlice gml:id="d2-slice">
          <gml:validTime>
            <gml:TimePeriod gml:id="d2-time">
              <gml:beginPosition>2026-01-01T00:00:00Z</gml:beginPosition>
              <gml:endPosition indeterminatePosition="unknown"/>
            </gml:TimePeriod>
          </gml:validTime>
          <aixm:interpretation>BASELINE</aixm:interpretation>
          <aixm:sequenceNumber>1</aixm:sequenceNumber>
          <aixm:correctionNumber>0</aixm:correctionNumber>
          <aixm:type>D</aixm:type>
          <aixm:designator>XXD2</aixm:designator>
          <aixm:name>OSPREY CORRIDOR</aixm:name>
          <aixm:geometryComponent>
            <aixm:AirspaceGeometryComponent gml:id="d2-component">
              <aixm:theAirspaceVolume>
                <aixm:AirspaceVolume gml:id="d2-volume">
                  <aixm:upperLimit uom="FL">80</aixm:upperLimit>
                  <aixm:upperLimitReference>STD</aixm:upperLimitReference>
                  <aixm:lowerLimit uom="FT">1500</aixm:lowerLimit>
                  <aixm:lowerLimitReference>MSL</aixm:lowerLimitReference>
                  <aixm:width uom="NM">6</aixm:width>
                  <aixm:centreline>
                    <aixm:Curve gml:id="d2-curve" srsName="urn:ogc:def:crs:EPSG::4326">
                      <gml:segments>
                        <gml:GeodesicString>
                          <gml:posList>56.8 -4.0 57.05 -3.1 57.45 -2.7</gml:posList>
                        </gml:GeodesicString>
                      </gml:segments>
                    </aixm:Curve>
                  </aixm:centreline>
                </aixm:AirspaceVolume>
              </aixm:theAirspaceVolume>
            </aixm:AirspaceGeometryComponent>
          </aixm:geometryComponent>
        </aixm:AirspaceTimeSlice>
      </aixm:timeSlice>
    </aixm:Airspace>
  </message:hasMember>
</message:AIXMBasicMessage>
