function closingParenthesis(text, start) {
  let depth = 1;
  for (let index = start; index < text.length; index++) {
    if (text[index] === '(') depth++;
    if (text[index] === ')' && --depth === 0) return index;
  }
  return text.length;
}

/** Replaces each `old(E)` in a quantity by `replace(E)`. */
export function replaceOld(text, replace) {
  const found = /(?<![\w.])old\(/.exec(text);
  if (!found) return text;
  const start = found.index + found[0].length;
  const end = closingParenthesis(text, start);
  const replacement = replace(text.slice(start, end));
  return text.slice(0, found.index) + replacement + replaceOld(text.slice(end + 1), replace);
}
