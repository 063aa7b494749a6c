import { quote } from "../diagnostics/index.js";
import { foldLineEnds, NAME, NAME_CHARACTER } from "./characters.js";
import { BARE_AMPERSAND, builtInCharacter, type AttributeRule, type Entities } from "./entities.js";
import { malformed } from "./fault.js";

const S = "[ \\t\\n\\r]";
const LITERAL = `(?:"[^"]*"|'[^']*')`;
const PUBLIC_CHARACTERS = "-()+,./:=?;!*#@$_%a-zA-Z0-9 \\n\\r";
const PUBLIC_ID = `PUBLIC${S}+(?:"[${PUBLIC_CHARACTERS}']*"|'[${PUBLIC_CHARACTERS}]*')`;
const EXTERNAL_ID = `(?:SYSTEM|${PUBLIC_ID})${S}+${LITERAL}`;
const choiceOf = (item: string): string => `\\(${S}*${item}(?:${S}*\\|${S}*${item})*${S}*\\)`;

/** Reads a `<!DOCTYPE ...>` into `entities`. Nothing outside the document is read. */
export class DoctypeReader {
  private text = "";
  private at = 0;
  private readonly parameters = new Map<string, string | undefined>();
  private readonly patterns = new Map<string, RegExp>();

  /** `checkValue` checks the references in the default of an attribute. */
  constructor(
    private readonly entities: Entities,
    private readonly standalone: boolean,
    private readonly checkValue: (value: string) => void,
  ) {}

  read(doctype: string): void {
    this.text = foldLineEnds(doctype);
    const [, external] = this.expect(`<!DOCTYPE${S}*${NAME}(${S}+${EXTERNAL_ID})?${S}*`);
    this.entities.incomplete = external !== undefined && !this.standalone;
    if (this.take("\\[")) {
      this.declarations();
      this.expect(`\\]${S}*`);
    }
    this.expect(">$");
  }

  private take(source: string): (string | undefined)[] | undefined {
    let pattern = this.patterns.get(source);
    if (!pattern) this.patterns.set(source, (pattern = new RegExp(source, "suy")));
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match ?? undefined;
  }

  private expect(source: string): (string | undefined)[] {
    const match = this.take(source);
    if (!match) throw malformed(`the DOCTYPE is not well formed at ${quote(this.text.slice(this.at, this.at + 40))}`);
    return match;
  }

  private declarations(): void {
    while (this.take(`${S}*`) && this.at < this.text.length && this.text[this.at] !== "]") {
      if (this.take(`<!ENTITY${S}+`)) this.entity();
      else if (this.take(`<!ATTLIST${S}+`)) this.attributeList();
      else if (this.take(`<!ELEMENT${S}+${NAME}${S}+`)) this.contentModel();
      else if (this.take(`<!NOTATION${S}+${NAME}${S}+`)) this.expect(`(?:${EXTERNAL_ID}|${PUBLIC_ID})${S}*>`);
      else if (this.take("<!--.*?--")) this.expect(">");
      else if (this.take("%")) this.parameterReference(this.expect(`(${NAME});`)[1] ?? "");
      else this.expect(`<\\?(?![xX][mM][lL](?:${S}|\\?))${NAME}(?:${S}.*?)??\\?>`);
    }
  }

  private entity(): void {
    const [, parameter, name = ""] = this.expect(`(%${S}+)?(${NAME})${S}+`);
    const literal = this.take(LITERAL)?.[0];
    if (literal === undefined) this.expect(EXTERNAL_ID);
    const unparsed = literal === undefined && !parameter && this.take(`${S}+NDATA${S}+${NAME}`) !== undefined;
    this.expect(`${S}*>`);
    const text = literal
      ?.slice(1, -1)
      .replace(new RegExp(`%|&(?:(#\\w*);|${NAME};)?`, "gu"), (whole, number?: string) => {
        if (whole === "%") throw malformed(`"%" is not allowed in the text of the entity ${quote(name)}`);
        if (whole === "&") throw malformed(BARE_AMPERSAND);
        return builtInCharacter(number ?? "") ?? whole;
      });
    if (!parameter) this.entities.declare(name, { text, unparsed });
    else if (!this.parameters.has(name)) this.parameters.set(name, text);
  }

  private parameterReference(name: string): void {
    if (!this.parameters.has(name) && !this.entities.incomplete) {
      throw malformed(`the parameter entity ${quote(name)} is not declared`);
    }
    this.entities.incomplete = !this.standalone;
    const { text, at } = this;
    this.entities.within(`%${name}`, () => {
      this.text = this.parameters.get(name) ?? "";
      this.at = 0;
      this.entities.charge(this.text.length);
      this.declarations();
      this.expect("$");
    });
    this.text = text;
    this.at = at;
  }

  private attributeList(): void {
    const [element = ""] = this.expect(NAME);
    const types = `CDATA|ID(?:REFS?)?|ENTIT(?:Y|IES)|NMTOKENS?|NOTATION${S}+${choiceOf(NAME)}|${choiceOf(`${NAME_CHARACTER}+`)}`;
    const definition = `${S}+(${NAME})${S}+(${types})${S}+(?:#REQUIRED|#IMPLIED|(?:#FIXED${S}+)?("[^<"]*"|'[^<']*'))`;
    while (!this.take(`${S}*>`)) {
      const [, name = "", type, literal] = this.expect(definition);
      const value = literal?.slice(1, -1);
      if (value !== undefined) this.checkValue(value);
      const rules = this.entities.attributeRules.get(element) ?? new Map<string, AttributeRule>();
      if (rules.has(name) || (type === "CDATA" && value === undefined && rules.size === 0)) continue;
      rules.set(name, { tokenized: type !== "CDATA", fallback: value && this.entities.expand(value, true) });
      this.entities.attributeRules.set(element, rules);
    }
  }

  private contentModel(): void {
    if (!this.take(`EMPTY|ANY|\\(${S}*#PCDATA(?:(?:${S}*\\|${S}*${NAME})*${S}*\\)\\*|${S}*\\))`)) {
      // The separator of each open group, once it is known.
      const groups: (string | undefined)[] = [];
      this.expect("(?=\\()");
      do {
        while (this.take(`\\(${S}*`)) groups.push(undefined);
        this.expect(`${NAME}[?*+]?`);
        while (groups.length > 0 && this.take(`${S}*\\)[?*+]?`)) groups.pop();
        if (groups.length > 0) groups.push(this.expect(`${S}*([${groups.pop() ?? ",|"}])${S}*`)[1]);
      } while (groups.length > 0);
    }
    this.expect(`${S}*>`);
  }
}
