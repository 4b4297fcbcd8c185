export function count(amount: number, noun: string): string {
  return `${number(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}

export function number(amount: number): string {
  return amount.toLocaleString('en-US');
}

const WITH_DECIMALS = new Intl.NumberFormat('en-US', { maximumFractionDigits: 4, signDisplay: 'negative' });

/** A time or the value of a number. Four decimals tell apart events that are kept 0.001 apart. */
export function quantity(value: number): string {
  const size = Math.abs(value);
  const isExtreme = size >= 1e15 || (size > 0 && size < 0.01);
  return isExtreme ? String(Number(value.toPrecision(4))) : WITH_DECIMALS.format(value);
}

export function duration(ms: number): string {
  if (ms < 1) return '<1 ms';
  return ms < 999.5 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;
}

/** A level or an estimate, where `null` is out of reach. */
export function finiteOrInfinite(value: number | null): string {
  return value === null ? '∞' : String(value);
}

/** The name and the arguments of `(load a t p)`. In `(fire jug) ends` what follows counts as an argument. */
export function words(text: string): string[] {
  return text.replace(/^\((.*)\)( [a-z ]+)?$/s, '$1$2').split(' ');
}

export function fileName(uri: string): string {
  const name = uri.slice(uri.lastIndexOf('/') + 1);
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** Puts `van2` before `van10`. */
export const compareNames = new Intl.Collator('en', { numeric: true }).compare;
