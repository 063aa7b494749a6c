<?xml version="1.0" encoding="UTF-8"?>
<!-- A fictitious Digital NOTAM: XXR1 of airspaces.xml is active for one morning. -->
<message:AIXMBasicMessage
  xmlns:message="http://www.aixm.aero/schema/5.1.1/message"
  xmlns:aixm="http://www.aixm.aero/schema/5.1.1"
  xmlns:gml="http://www.opengis.net/gml/3.2"
  xmlns:xlink="http://www.w3.org/1999/xlink"
  gml:id="notam">
  <message:hasMember>
    <aixm:Airspace gml:id="r1-notam">
      <gml:identifier codeSpace="urn:uuid:">5a3e1c00-0000-4000-8000-000000000004</gml:identifier>
      <aixm:timeSlice>
        <aixm:AirspaceTimeSlice gml:id="r1-notam-slice">
          <gml:validTime>
            <gml:TimePeriod gml:id="r1-notam-time">
              <gml:beginPosition>2026-03-02T06:00:00Z</gml:beginPosition>
              <gml:endPosition>2026-03-02T12:00:00Z</gml:endPosition>
            </gml:TimePeriod>
          </gml:validTime>
          <aixm:interpretation>TEMPDELTA</aixm:interpretation>
          <aixm:sequenceNumber>1</aixm:sequenceNumber>
          <aixm:correctionNumber>0</aixm:correctionNumber>
          <aixm:activation>
            <aixm:AirspaceActivation gml:id="r1-activation">
              <aixm:activity>EXERCISE</aixm:activity>
              <aixm:status>ACTIVE</aixm:status>
            </aixm:AirspaceActivation>
          </aixm:activation>
        </aixm:AirspaceTimeSlice>
      </aixm:timeSlice>
    </aixm:Airspace>
  </message:hasMember>
</message:AIXMBasicMessage>
