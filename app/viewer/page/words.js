// The page's own words, in the language that belpic had when the page was loaded.

/** @type {{ language: string, catalogue: Record<string, string> }} */
const words = await (await fetch("words.json")).json();

export const language = words.language;

/**
 * Each {} in the English is a gap for the next part.
 * @param {string} english
 * @param {...(string | number)} parts
 */
export function tr(english, ...parts) {
  return (words.catalogue[english] ?? english).replaceAll("{}", () => String(parts.shift()));
}
