/**
 * Whether a text holds every word of the filter. A word that is a whole name finds just that:
 * `truck1` does not find `truck12`.
 */
export function matcher(filter: string, isName: (word: string) => boolean): (text: string) => boolean {
  const tests = namesIn(filter.toLowerCase()).map((word) => {
    const isWhole = isName(word);
    return (text: string) => (isWhole ? namesIn(text) : text).includes(word);
  });
  return (text) => tests.every((test) => test(text));
}

function namesIn(text: string): string[] {
  return text.match(/[^\s()]+/g) ?? [];
}
