import type { Rule } from '../rule';

export const appendOverwrites: Rule = {
  id: 'append-overwrites',
  severity: 'warning',
  doc: {
    summary: 'An append overwrites elements that another slice still reads.',
    why: '',
    bad: '',
    good: '',
    quiet: [],
  },
  check({ events, info }) {
    return events.flatMap((event) => {
      if (event.kind !== 'overwrittenRead' || !event.certain || !event.victim) return [];
      const { file, node } = event.append.site;
      const cut = event.append.base.cut?.site;
      const high = cut?.node.kind === 'slicing' && !cut.node.max ? cut.node.high : undefined;
      const victim = info.home.file.textOf(event.victim);
      const read = { ...event.site.node, file: event.site.file, message: `${victim} is read here` };
      const fixes =
        cut && high
          ? [
              {
                title: 'Limit the capacity',
                nature: 'mends' as const,
                edits: [
                  {
                    file: cut.file,
                    start: high.end,
                    end: high.end,
                    text: `:${cut.file.textOf(high)}`,
                  },
                ],
              },
            ]
          : [];
      return {
        file,
        start: node.start,
        end: node.end,
        message: `append overwrites ${victim}, which is read later`,
        related: [read],
        fixes,
      };
    });
  },
};
