<?xml version="1.0" encoding="UTF-8"?>
<!-- Fictitious AIXM 4.5: a control zone with an arc, an airspace of the same extent above it, and a point. -->
<AIXM-Snapshot version="4.5" origin="aerogml" created="2026-01-01T00:00:00Z" effective="2026-01-22T00:00:00Z">
  <Ase>
    <AseUid mid="1">
      <codeType>CTR</codeType>
      <codeId>XXCU</codeId>
    </AseUid>
    <txtName>CURLEW CTR</txtName>
    <codeClass>D</codeClass>
    <codeDistVerUpper>ALT</codeDistVerUpper>
    <valDistVerUpper>2500</valDistVerUpper>
    <uomDistVerUpper>FT</uomDistVerUpper>
    <codeDistVerLower>HEI</codeDistVerLower>
    <valDistVerLower>0</valDistVerLower>
    <uomDistVerLower>FT</uomDistVerLower>
  </Ase>
  <Abd>
    <AbdUid>
      <AseUid mid="1">
        <codeType>CTR</codeType>
        <codeId>XXCU</codeId>
      </AseUid>
    </AbdUid>
    <Avx>
      <codeType>GRC</codeType>
      <geoLat>561000N</geoLat>
      <geoLong>0052000W</geoLong>
      <codeDatum>WGE</codeDatum>
    </Avx>
    <Avx>
      <codeType>CWA</codeType>
      <geoLat>561000N</geoLat>
      <geoLong>0050000W</geoLong>
      <codeDatum>WGE</codeDatum>
      <geoLatArc>560500N</geoLatArc>
      <geoLongArc>0050000W</geoLongArc>
    </Avx>
    <Avx>
      <codeType>RHL</codeType>
      <geoLat>560000N</geoLat>
      <geoLong>0050000W</geoLong>
      <codeDatum>WGE</codeDatum>
    </Avx>
    <Avx>
      <codeType>GRC</codeType>
      <geoLat>560000N</geoLat>
      <geoLong>0052000W</geoLong>
      <codeDatum>WGE</codeDatum>
    </Avx>
  </Abd>
  <Ase>
    <AseUid mid="2">
      <codeType>TMA</codeType>
      <codeId>XXCU1</codeId>
    </AseUid>
    <txtName>CURLEW TMA</txtName>
    <codeClass>E</codeClass>
    <codeDistVerUpper>STD</codeDistVerUpper>
    <valDistVerUpper>95</valDistVerUpper>
    <uomDistVerUpper>FL</uomDistVerUpper>
    <codeDistVerLower>ALT</codeDistVerLower>
    <valDistVerLower>2500</valDistVerLower>
    <uomDistVerLower>FT</uomDistVerLower>
  </Ase>
  <Adg>
    <AdgUid>
      <AseUid mid="2">
        <codeType>TMA</codeType>
        <codeId>XXCU1</codeId>
      </AseUid>
    </AdgUid>
    <AseUidSameExtent mid="1">
      <codeType>CTR</codeType>
      <codeId>XXCU</codeId>
    </AseUidSameExtent>
  </Adg>
  <Dpn>
    <DpnUid mid="3">
      <codeId>CURLW</codeId>
      <geoLat>560500N</geoLat>
      <geoLong>0050000W</geoLong>
    </DpnUid>
    <codeDatum>WGE</codeDatum>
    <codeType>ICAO</codeType>
  </Dpn>
</AIXM-Snapshot>
