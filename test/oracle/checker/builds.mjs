const isEntry = (declaration) => /^func case\d+\(/.test(declaration);

const PLAIN = { name: 'plain', flags: '', probes: () => true };

const UNOPTIMISED = { name: '-gcflags=-N', flags: '-N', probes: () => true };

// Comparing a slice with nil or slicing it takes it off the stack ladder.
export const PLAIN_SIZES = {
  name: 'plain, len and cap only',
  flags: '',
  probes: (claim) => claim.aboutSize,
};

// A probe stops a small callee from being inlined, and reading cap there changes what it returns.
const CALLERS = {
  name: 'plain, len and cap in callers only',
  flags: '',
  probes: (claim) => claim.aboutSize && isEntry(claim.declaration),
};

export const ALL_BUILDS = [PLAIN, UNOPTIMISED, PLAIN_SIZES, CALLERS];
