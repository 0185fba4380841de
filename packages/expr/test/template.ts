/** The pieces and values of a template, from a text in which single capital letters name the values. */
export function template(text, named) {
  const parts = text.split(/\b([A-Z])\b/);
  const pieces = Object.freeze(parts.filter((_, index) => index % 2 === 0));
  const values = parts.filter((_, index) => index % 2 === 1).map((name) => named[name]);
  return [Object.assign([...pieces], { raw: pieces }), ...values];
}
