// What Node's `Intl` makes of each format that formats.rs prints.

const plural = (type) => (tag, number) => new Intl.PluralRules(tag, { type }).select(number);
const number = (options) => (tag, value) => new Intl.NumberFormat(tag, options).format(value);
const date = (options) => (tag, [instant, timeZone]) => new Intl.DateTimeFormat(tag, { ...options, timeZone }).format(new Date(instant));

/** Intl would round 0.05 forints away, and Ferrum never rounds money. */
const money = (currencyDisplay) => (tag, text) => {
  const [amount, currency] = text.split(' ');
  const fraction = amount.split('.')[1] ?? '';
  const exact = Number(fraction) ? { minimumFractionDigits: fraction.length } : {};
  return number({ style: 'currency', currency, currencyDisplay, ...exact })(tag, amount);
};

export const FORMATS = {
  cardinal: plural('cardinal'),
  ordinal: plural('ordinal'),
  number: number({}),
  decimal: number({ minimumFractionDigits: 2, maximumFractionDigits: 2 }),
  percent: number({ style: 'percent', maximumFractionDigits: 1 }),
  significant: number({ minimumSignificantDigits: 2, maximumSignificantDigits: 3 }),
  padded: number({ minimumIntegerDigits: 3, minimumFractionDigits: 1, useGrouping: false }),
  money: money('symbol'),
  code: money('code'),
  narrow: money('narrowSymbol'),
  'date Short': date({ dateStyle: 'short' }),
  'date Medium': date({ dateStyle: 'medium' }),
  'date Long': date({ dateStyle: 'long' }),
  'date Full': date({ dateStyle: 'full' }),
  'date DayAndMonth': date({ month: 'long', day: 'numeric' }),
  'date Weekday': date({ weekday: 'long' }),
  'date Month': date({ month: 'long' }),
  'date MonthAndYear': date({ year: 'numeric', month: 'long' }),
  'date Year': date({ year: 'numeric' }),
  'time Short': date({ timeStyle: 'short' }),
  'time Medium': date({ timeStyle: 'medium' }),
  'time Long': date({ timeStyle: 'long' }),
  'time ShortWithZone': date({ hour: 'numeric', minute: 'numeric', timeZoneName: 'short' }),
  'both Long': date({ dateStyle: 'long', timeStyle: 'short' }),
  'both Medium': date({ dateStyle: 'medium', timeStyle: 'short' }),
  weekday: date({ weekday: 'short', month: 'short', day: 'numeric' }),
  numeric: date({ year: 'numeric', month: '2-digit', day: '2-digit' }),
  clock: date({ hour: 'numeric', minute: 'numeric', hourCycle: 'h23' }),
};
