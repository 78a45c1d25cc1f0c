export function isDateFormat(format: string | undefined): boolean {
  if (!format) return false;
  const codes = format.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General/gi, "");
  // Digit places beside such letters mean a unit, as in `0 mm`, except in fractions of a second.
  return /[dmyhs]/i.test(codes) && !/[0#?]/.test(codes.replace(/s\.0+/gi, "s"));
}
