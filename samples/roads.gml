<?xml version="1.0" encoding="UTF-8"?>
<!-- Fictitious roads, in UTM zone 32N. -->
<gml:FeatureCollection
  xmlns:gml="http://www.opengis.net/gml/3.2"
  xmlns:road="http://example.org/roads"
  xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://example.org/roads roads.xsd"
  gml:id="roads">
  <gml:featureMember>
    <road:Road gml:id="mill-lane">
      <road:label>Mill Lane</road:label>
      <road:lanes>2</road:lanes>
      <road:width uom="m">6.50</road:width>
      <road:axis>
        <gml:Curve gml:id="mill-lane-axis" srsName="urn:ogc:def:crs:EPSG::25832">
          <gml:segments>
            <gml:LineStringSegment>
              <gml:posList>500000 5600000 500400 5600000</gml:posList>
            </gml:LineStringSegment>
            <gml:ArcByBulge>
              <gml:posList>500400 5600000 500600 5600200</gml:posList>
              <gml:bulge>58.579</gml:bulge>
              <gml:normal>-1</gml:normal>
            </gml:ArcByBulge>
          </gml:segments>
        </gml:Curve>
      </road:axis>
    </road:Road>
  </gml:featureMember>
  <gml:featureMember>
    <road:Road gml:id="orchard-way">
      <road:label>Orchard Way</road:label>
      <road:lanes>1</road:lanes>
      <road:axis>
        <gml:LineString gml:id="orchard-way-axis" srsName="urn:ogc:def:crs:EPSG::25832">
          <gml:posList>500600 5600200 500600 5600500 500450 5600650</gml:posList>
        </gml:LineString>
      </road:axis>
    </road:Road>
  </gml:featureMember>
</gml:FeatureCollection>
