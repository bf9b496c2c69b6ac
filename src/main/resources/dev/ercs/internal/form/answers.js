// Works out what a form shows. The assessment is made from the same rows as the screen, so the two cannot differ.

/**
 * An input as it stands.
 * @typedef {object} Row
 * @property {Input} input
 * @property {boolean} asked
 * @property {Choice[]} offered
 * @property {string} text its answer: a code, or what was typed or saved
 * @property {Choice} [option] the option that has that code
 * @property {Choice} [usual] what it has unless another is picked
 * @property {string} blank says why it has no answer
 * @property {string} odd the label of an answer that is not offered, but is shown and left to the rules to judge
 * @property {string} lapsed the label of an answer that was picked and is no longer offered
 */

/** @typedef {{ path: string[], value: unknown }} Saved */

const keyOf = (/** @type {Input} */ input) => input.path.join(" ") || input.field;

/**
 * @param {unknown} value
 * @returns {value is Assessment}
 */
export function isObject(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** @param {unknown} value */
export function textOf(value) {
  if (typeof value === "boolean") return value ? "YES" : "NO";
  return typeof value === "string" ? value : value === undefined || value === null ? "" : JSON.stringify(value);
}

/**
 * A saved answer, even a blank one, stays exactly as it was until it, or one that it depends on, is changed. So opening
 * an assessment never alters it, whatever the rules now offer.
 */
export class Answers {
  /** @type {Map<string, Saved>} */
  #saved = new Map();
  /** @type {Map<string, string>} */
  #picked = new Map();
  /** @type {Map<string, string>} The labels of earlier versions, for answers that a later one lacks. */
  #labels = new Map();

  /** @param {Assessment} assessment */
  constructor({ id, date, ...answers }) {
    this.id = textOf(id);
    this.date = textOf(date);
    for (const [name, value] of Object.entries(answers)) {
      const members = isObject(value)
        ? Object.entries(value).map(([member, inner]) => ({ path: [name, member], value: inner }))
        : [{ path: [name], value }];
      for (const saved of members) {
        if (!["", "[]"].includes(textOf(saved.value).trim())) this.#saved.set(saved.path.join(" "), saved);
      }
    }
  }

  /**
   * @param {Input[]} inputs
   * @returns {Map<string, Row>} by field
   */
  rows(inputs) {
    /** @type {Map<string, Row>} */
    const rows = new Map();
    const holds = (/** @type {Case} */ { when }) =>
      Object.entries(when).every(([field, codes]) => codes.includes(rows.get(field)?.option?.code ?? ""));
    for (const input of inputs) {
      const always = { when: {}, offered: input.options.map(({ code }) => code), usual: "", blank: "" };
      rows.set(input.field, this.#row(input, input.cases.length ? input.cases.find(holds) : always, inputs));
    }
    return rows;
  }

  /**
   * @param {Input} input
   * @param {Case | undefined} offer
   * @param {Input[]} inputs
   * @returns {Row}
   */
  #row(input, offer, inputs) {
    const key = keyOf(input);
    const asSaved = this.#saved.size > 0 && !this.#picked.has(key);
    const given = this.#picked.get(key) ?? (this.#savedText(input) || this.#implied(input, inputs));
    const offered = input.options.filter(({ code }) => offer?.offered.includes(code));
    const usual = asSaved && !given ? undefined : offered.find(({ code }) => code === offer?.usual);
    const row = { input, asked: Boolean(offer), offered, usual, blank: offer?.blank ?? "", odd: "", lapsed: "" };
    if (!input.options.length) {
      const asked = row.asked || (asSaved && given !== "");
      return { ...row, asked, text: asked ? given : "" };
    }
    input.options.forEach(({ code, label }) => this.#labels.set(`${key} ${code}`, label));
    const option = input.options.find(({ code }) => code === given);
    const label = this.#labels.get(`${key} ${given}`) ?? given;
    if (option && offered.includes(option)) return { ...row, text: given, option };
    if (given && asSaved) return { ...row, asked: true, text: given, option, odd: `${label} (as saved)` };
    if (given && !option && offered.length && input.path.length) {
      return { ...row, text: given, odd: `${label} (not in these rules)` };
    }
    return { ...row, text: usual?.code ?? "", option: usual, lapsed: offer ? label : "" };
  }

  /** @param {Input} input */
  #savedKey(input) {
    return this.#saved.has(keyOf(input)) ? keyOf(input) : input.field;
  }

  /** @param {Input} input */
  #savedText(input) {
    const text = textOf(this.#saved.get(this.#savedKey(input))?.value);
    const names = (/** @type {string} */ name) => name.toLowerCase() === text.trim().toLowerCase();
    const option = input.options.find(({ code }) => names(code)) ?? input.options.find(({ label }) => names(label));
    return option?.code ?? text;
  }

  /**
   * Returns the guiding option that the saved answers amount to. It claims none unless it can read them all.
   * @param {Input} input
   * @param {Input[]} inputs
   */
  #implied(input, inputs) {
    const sources = inputs.filter(({ field }) => input.options.some(({ impliedBy }) => impliedBy[field]));
    const readable = sources.every((source) => {
      const text = this.#savedText(source);
      return !text || !source.options.length || source.options.some(({ code }) => code === text);
    });
    const implies = (/** @type {Choice} */ { impliedBy }) =>
      sources.some((source) => {
        const codes = impliedBy[source.field];
        const text = this.#savedText(source);
        return codes && text && (!codes.length || codes.includes(text));
      });
    const inStrayGroup = this.strays(inputs).some(({ path }) => sources.some((source) => source.path[0] === path[0]));
    return (readable && !inStrayGroup && input.options.find(implies)?.code) || "";
  }

  /**
   * Returns the saved answers that the form has no input for.
   * @param {Input[]} inputs
   */
  strays(inputs) {
    const asked = new Set(inputs.map((input) => this.#savedKey(input)));
    return [...this.#saved].filter(([key]) => !asked.has(key)).map(([key, saved]) => ({ key, ...saved }));
  }

  /** @param {string} key that of a stray */
  remove(key) {
    this.#saved.delete(key);
  }

  /**
   * @param {Input[]} inputs
   * @param {string} field
   * @param {string} text
   */
  pick(inputs, field, text) {
    for (const row of this.rows(inputs).values()) {
      const key = keyOf(row.input);
      if (row.input.field === field) {
        this.#picked.set(key, text);
      } else if (row.lapsed) {
        // It must not come back unasked when a later choice offers it again.
        this.#picked.set(key, "");
      } else if (!this.#picked.has(key) && row.input.cases.some(({ when }) => when[field])) {
        this.#picked.set(key, row.text === row.usual?.code ? "" : row.text);
      }
    }
  }

  /**
   * Returns the answers on screen as the API takes them.
   * @param {Input[]} inputs
   */
  assessment(inputs) {
    /** @type {Saved[]} */
    const answers = this.strays(inputs);
    for (const { input, option, text } of this.rows(inputs).values()) {
      const guides = option && Object.keys(option.impliedBy).length > 0;
      if (guides || !input.path.length || !text.trim()) continue;
      const whole = input.type === "WHOLE" && /^\s*\d{1,9}\s*$/.test(text);
      const value = input.type === "YES_NO" && option ? text === "YES" : whole ? Number(text) : text.trim();
      answers.push({ path: input.path, value });
    }
    /** @type {Map<string, unknown>} */
    const members = new Map();
    for (const { path: [name = "", member], value } of answers) {
      const group = members.get(name);
      members.set(name, member === undefined ? value : { ...(isObject(group) ? group : {}), [member]: value });
    }
    return Object.fromEntries(members);
  }
}
