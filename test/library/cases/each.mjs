/** One case for each of the names, which are parted by spaces. */
export const each = (names, caseFor) => names.split(' ').map(caseFor);
