/** A schema's body, documents that it allows, and documents that it refuses with one code. By XML Schema 1.0. */
export type SchemaCase = [name: string, body: string, valid: string[], invalid: Record<string, string>];

const element = (inside: string, attributes = "") => `<xs:element name="r" ${attributes}>${inside}</xs:element>`;
const complex = (inside: string) => element(`<xs:complexType>${inside}</xs:complexType>`);
const restriction = (base: string, facets: string) =>
  `<xs:restriction base="${base}">${facets.replace(/(\w+)=([^;]*);?/g, '<xs:$1 value="$2"/>')}</xs:restriction>`;
const derived = (name: string, way: string, base: string, inside = "", attributes = "") =>
  `<xs:complexType name="${name}" ${attributes}><xs:complexContent><xs:${way} base="${base}">${inside}</xs:${way}></xs:complexContent></xs:complexType>`;
const many = (inside: string) => `<xs:choice minOccurs="0" maxOccurs="unbounded">${inside}</xs:choice>`;

const NAMED = `<xs:simpleType name="Ints"><xs:list itemType="xs:int"/></xs:simpleType>
  <xs:simpleType name="Either"><xs:union memberTypes="xs:int xs:date"/></xs:simpleType>`;

function values(base: string, facets: string, valid: string[], invalid: string[], code: string): SchemaCase {
  const body = NAMED + element(`<xs:simpleType xmlns:s="urn:s">${restriction(base, facets)}</xs:simpleType>`);
  const document = (text: string) => `<r xmlns:p="urn:s" xmlns:q="urn:q">${text}</r>`;
  const refused = Object.fromEntries(invalid.map((text) => [document(text), code]));
  return [`${base} ${facets}`, body, valid.map(document), refused];
}

const [RANGE, TYPE, LIST, LENGTH] = ["value-out-of-range", "value-mistyped", "value-not-listed", "value-length"];

// prettier-ignore
export const VALUE_CASES = [
  values("xs:decimal", "maxExclusive=100", ["99.999999999999999999"], ["100.0", "100.000000000000000001"], RANGE),
  values("xs:decimal", "minInclusive=-0.1", ["-.10", "-0"], ["-0.1000000000000000000001"], RANGE),
  values("xs:integer", "enumeration=123456789012345678", ["+0123456789012345678"], ["123456789012345679"], LIST),
  values("xs:long", "", ["9223372036854775807", "-9223372036854775808"], ["9223372036854775808", "-9223372036854775809"], RANGE),
  values("xs:unsignedLong", "", ["18446744073709551615"], ["18446744073709551616", "-1"], RANGE),
  values("xs:float", "maxInclusive=0.1", ["0.10000000001", "-INF"], ["0.1000001", "NaN", "INF"], RANGE),
  values("xs:double", "enumeration=NaN;enumeration=1e2", ["NaN", "100.0"], ["INF"], LIST),
  values("xs:duration", "maxInclusive=P1M", ["P27D", "P0Y1M", "-P1Y"], ["P32D", "P30D", "P1MT0.001S"], RANGE),
  values("xs:duration", "enumeration=P1Y1D", ["P12MT24H"], ["P366D"], LIST),
  values("xs:gDay", "minExclusive=---15", ["---16"], ["---15", "---01"], RANGE),
  values("xs:gMonth", "maxInclusive=--06", ["--06"], ["--07"], RANGE),
  values("xs:gMonthDay", "maxExclusive=--03-01", ["--02-29"], ["--03-01"], RANGE),
  values("xs:gYear", "minInclusive=1999", ["20010"], ["-2000", "0099"], RANGE),
  values("xs:dateTime", "maxExclusive=2020-01-02T00:00:00Z", ["2020-01-01T23:59:59.99999Z", "2020-01-01T09:00:00"], ["2020-01-01T24:00:00Z", "2020-01-01T11:00:00"], RANGE),
  values("xs:dateTime", "enumeration=2020-01-01T00:00:00Z", ["2019-12-31T23:00:00.0-01:00"], ["2020-01-01T00:00:00"], LIST),
  values("xs:time", "enumeration=12:00:00Z", ["13:30:00.000+01:30"], ["12:00:00", "12:00:01Z"], LIST),
  values("xs:base64Binary", "", ["", "QQ==", "QU I=", "QUJD"], ["Q", "QQ=", "QR==", "QUJ=", "=QUJ", "QUJD===="], TYPE),
  values("xs:base64Binary", "length=2", ["QUI="], ["QQ==", "QUJD"], LENGTH),
  values("xs:hexBinary", "enumeration=0a", ["0A"], ["0b"], LIST),
  values("xs:QName", "maxLength=1", ["p:name", "name", "xml:lang"], ["z:name", "p:", "a:b:c"], TYPE),
  values("xs:QName", "enumeration=s:a", ["p:a"], ["q:a", "a"], LIST),
  values("xs:NCName", "", ["\u212e\u0387", "\u3007"], ["\u00d7"], TYPE),
  values("xs:NMTOKENS", "", ["a"], [" "], LENGTH),
  values("xs:string", "pattern=\\p{IsTibetan}[^\\P{IsRunic}]\\p{IsGothic}", ["\u0f40\u16a0\u{10330}"], ["\u0f40a\u{10330}"], "value-pattern"),
  values("Ints", "enumeration=1 2", [" 01  +2"], ["2 1", "1"], LIST),
  values("Ints", "pattern=\\d \\d", [" 1\n2 "], ["1 22"], "value-pattern"),
  values("Either", "enumeration=1;enumeration=2020-01-01Z", ["01", "2020-01-01+00:00"], ["2"], LIST),
  values("Either", "pattern=\\d+", ["12"], ["2020-01-01"], "value-pattern"),
];

const constraint = (kind: string, name: string, selector: string, ...fields: string[]) =>
  `<xs:${kind} name="${name}" xmlns:a="http://example.org/app"${kind === "keyref" ? ' refer="k"' : ""}><xs:selector xpath="${selector}"/>${fields.map((field) => `<xs:field xpath="${field}"/>`).join("")}</xs:${kind}>`;
const ITEMS = `<xs:complexType name="Item">${many('<xs:element name="v" type="xs:anySimpleType"/><xs:element name="n" type="xs:int" nillable="true"/><xs:element name="i" type="Item"/><xs:element name="j" type="Item"/>')}
  <xs:attribute name="a" type="xs:decimal"/><xs:attribute name="b" type="xs:int" default="7"/><xs:attribute name="s" type="xs:string"/></xs:complexType>`;
const keyed = (...constraints: string[]) => ITEMS + element(constraints.join(""), 'type="Item"');
const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';
const FAMILY = `<xs:complexType name="B"/>${derived("E", "extension", "B")}${derived("R", "restriction", "B")}${derived("RE", "restriction", "E")}`;

// prettier-ignore
export const STRUCTURE_CASES: SchemaCase[] = [
  ["an extension's anyAttribute adds to its base's",
    `<xs:complexType name="B"><xs:anyAttribute namespace="urn:a" processContents="skip"/></xs:complexType>
    ${derived("E", "extension", "B", '<xs:anyAttribute namespace="urn:b" processContents="lax"/>')}${element("", 'type="E"')}`,
    ["<r xmlns:a='urn:a' xmlns:b='urn:b' a:x='' b:x=''/>"], { "<r xmlns:c='urn:c' c:x=''/>": "unknown-attribute" }],
  ["a strict attribute wildcard", `<xs:attribute name="g" type="xs:int"/>${complex("<xs:anyAttribute/>")}`,
    ["<r xmlns:a='http://example.org/app' a:g='1'/>"],
    { "<r x=''/>": "unknown-attribute", "<r xmlns:c='urn:c' c:x=''/>": "unknown-attribute", "<r xmlns:a='http://example.org/app' a:g='x'/>": TYPE }],
  ["a strict element wildcard, and the root", complex("<xs:sequence><xs:any/></xs:sequence>"),
    [`<r><x xmlns='urn:c' ${XS} xsi:type='xs:int'>1</x></r>`], { "<r><x xmlns='urn:c'/></r>": "unknown-element", "<r><x xmlns=''/></r>": "unknown-element" }],
  ["a wildcard takes the global element of a local one's name",
    `<xs:element name="a" type="xs:int"/>${complex('<xs:sequence><xs:element name="a" type="xs:int" fixed="1"/><xs:any/></xs:sequence>')}`,
    ["<r><a>1</a><a>2</a></r>"], { "<r><a>2</a><a>2</a></r>": LIST }],
  ["a prohibited attribute in an extension",
    `<xs:complexType name="B"><xs:attribute name="a"/></xs:complexType>${derived("E", "extension", "B", '<xs:attribute name="a" use="prohibited"/>')}
    ${derived("R", "restriction", "B", '<xs:attribute name="a" use="prohibited"/>')}${element("", 'type="B"')}`,
    ["<r xsi:type='E' a=''/>"], { "<r xsi:type='R' a=''/>": "unknown-attribute" }],
  ["xsi:type and a union", `${NAMED}<xs:simpleType name="Small">${restriction("xs:int", "maxInclusive=5")}</xs:simpleType>${element("", 'type="Either"')}`,
    ["<r xsi:type='Small'>1</r>", `<r ${XS} xsi:type='xs:short'>1</r>`],
    { "<r xsi:type='Small'>6</r>": RANGE, [`<r ${XS} xsi:type='xs:long'>1</r>`]: "type-invalid", "<r xsi:type='z:Small'>1</r>": "unknown-type", "<r xmlns:z='urn:z' xsi:type='z:Small'>1</r>": "unknown-type" }],
  ["block on an element", FAMILY + element("", 'type="B" block="extension"'),
    ["<r xsi:type='R'/>", "<r xsi:type='B'/>"], { "<r xsi:type='E'/>": "type-invalid", "<r xsi:type='RE'/>": "type-invalid" }],
  ["block on a type", FAMILY.replace('name="B"', 'name="B" block="restriction"') + element("", 'type="B"'),
    ["<r xsi:type='E'/>"], { "<r xsi:type='RE'/>": "type-invalid" }],
  ["block and substitution",
    `${FAMILY}<xs:element name="h" type="B" block="extension"/><xs:element name="e" type="E" substitutionGroup="h"/><xs:element name="s" type="R" substitutionGroup="h"/>
    <xs:element name="k" block="substitution"/><xs:element name="t" substitutionGroup="k"/>${complex(many('<xs:element ref="h"/><xs:element ref="k"/>'))}`,
    ["<r><h/><s/><k/></r>"], { "<r><e/></r>": "type-invalid", "<r><t/></r>": "type-invalid" }],
  ["fixed values",
    complex(many(`<xs:element name="d" type="xs:decimal" fixed="1.00000000000000000001" nillable="true"/><xs:element name="t" type="xs:time" fixed="12:00:00Z"/>
      <xs:element name="m" fixed="text"/><xs:element name="q" type="xs:QName" fixed="xs:a"/>`)),
    ["<r><d/><d>+1.000000000000000000010</d><t>13:00:00+01:00</t><m/><m>text</m><q xmlns:p='http://www.w3.org/2001/XMLSchema'>p:a</q></r>"],
    { "<r><d>1</d></r>": LIST, "<r><m>other</m></r>": LIST, "<r><m>text<x/></m></r>": LIST, "<r><d xsi:nil='true'/></r>": "nil-invalid", "<r><q xmlns:xs='urn:x'>xs:a</q></r>": LIST }],
  ["a fixed text of the root", element("", 'fixed="a b"'), ["<r>a<!-- --> <![CDATA[b]]></r>", "<r/>"], { "<r>a b </r>": LIST, "<r> </r>": LIST }],
  ["a default must suit xsi:type", element("", 'type="xs:int" default="300"'),
    ["<r/>"], { [`<r ${XS} xsi:type='xs:byte'/>`]: RANGE, "<r> </r>": TYPE }],
  ["empty content has no white space",
    complex(many('<xs:element name="e"><xs:complexType/></xs:element><xs:element name="z"><xs:complexType><xs:sequence><xs:any minOccurs="0" maxOccurs="0"/></xs:sequence></xs:complexType></xs:element><xs:element name="n" nillable="true"/>')),
    ["<r><e><!-- --></e><z> </z></r>"], { "<r><e> </e></r>": "text-unexpected", "<r><n xsi:nil='1'> </n></r>": "nil-invalid" }],
  ["counts within counts", complex('<xs:sequence minOccurs="2" maxOccurs="1000"><xs:element name="a" minOccurs="2" maxOccurs="1000"/></xs:sequence>'),
    [`<r>${"<a/>".repeat(2500)}</r>`], { "<r><a/><a/><a/></r>": "content-missing" }],
  ["ID and IDREF",
    complex(`${many('<xs:element name="id" type="xs:ID"/><xs:element name="to" type="xs:IDREFS"/><xs:element name="d"><xs:complexType><xs:attribute name="to" type="xs:IDREF" default="a"/></xs:complexType></xs:element>')}<xs:attribute name="e" type="xs:ENTITY"/>`),
    ["<r><to>a b</to><id>a</id><id> b </id><d/></r>"],
    { "<r><to>a b</to><id>a</id></r>": "reference-broken", "<r><d/></r>": "reference-broken", "<r><id>a</id><id>a</id></r>": "id-repeated", "<r e='picture'/>": "reference-broken" }],
  ["unique compares values", keyed(constraint("unique", "k", ".//a:i | a:j", "@a", "attribute::b")),
    ["<r><i a='1'/><i a='1' b='8'/><i/><i/><i><j a='1'/></i></r>"], { "<r><i><i a='1.0'/></i><j a='1' b='07'/></r>": "key-repeated" }],
  ["unique tells types apart", keyed(constraint("unique", "k", "./a:*", ".")),
    [`<r ${XS}><v xsi:type='xs:string'>1</v><n>1</n><v xsi:type='xs:float'>1</v></r>`],
    { [`<r ${XS}><v xsi:type='xs:decimal'>1.0</v><n>1</n></r>`]: "key-repeated", "<r><i/></r>": "key-invalid" }],
  ["a key needs each field once", keyed(constraint("key", "k", "child::a:i", "a:v|a:n")),
    ["<r><i><v>1</v></i></r>"], { "<r><i/></r>": "key-invalid", "<r><i><v>1</v><v>2</v></i></r>": "key-invalid", "<r><i><n>1</n></i></r>": "key-invalid" }],
  ["a name with no prefix in a path is in no namespace", keyed(constraint("key", "k", "i", "@a")), ["<r><i/></r>"], {}],
  ["keyref", keyed(constraint("key", "k", "a:i", "@a"), constraint("keyref", "f", "a:j", "@a|@s")),
    ["<r><j a='1.0'/><j/><i a='1'/></r>"], { "<r><j a='2'/><i a='1'/></r>": "reference-broken", "<r><j s='1'/><i a='1'/></r>": "reference-broken" }],
  ["a keyref sees the keys of descendants",
    ITEMS + element(`<xs:complexType>${many(`<xs:element name="g" type="Item">${constraint("key", "k", "a:i", "@a")}</xs:element><xs:element name="j" type="Item"/>`)}</xs:complexType>${constraint("keyref", "f", "a:j", "@a")}`),
    ["<r><g><i a='1'/></g><g><i a='1'/><i a='2'/></g><j a='2'/></r>"], { "<r><g><i a='1'/></g><j a='2'/></r>": "reference-broken", "<r><j a='2'/></r>": "reference-broken" }],
];
