// Lays out a whole diagram with its words, as a page that stands alone.
import type { Diagram, Finding, Sentence } from '../model';
import { headingOf } from './describe';
import { layOutLegend } from './legend';
import { layOutPictures } from './picture';
import { layOutPlot } from './plot';
import { type Block, fonts, framed, inset, paragraph, remark, stack } from './shapes';

const MARGIN = 16;

export function layOutPage(diagram: Diagram, width: number): Block {
  const outer = { left: 0, right: width };
  const lane = inset(outer, MARGIN);
  const statement = paragraph(diagram.statement, inset(lane, 8), fonts.code, 'text');
  const sentences = [...diagram.story, ...diagram.findings.map(sentenceOf)];
  const content = stack(
    [
      paragraph(headingOf(diagram), lane, fonts.note, 'muted'),
      framed(statement, lane, 8, { fill: 'cell' }),
      stack(
        sentences.map((sentence) => remark(sentence, lane, fonts.prose)),
        3,
      ),
      layOutPictures(diagram.pictures, lane),
      layOutLegend(diagram.pictures, lane),
      diagram.plot && layOutPlot(diagram.plot, lane),
    ],
    10,
  );
  return framed(content, outer, MARGIN, { fill: 'page' });
}

export function sentenceOf({ message, rule }: Finding): Sentence {
  return { tone: 'warning', phrase: [`${message} (${rule})`] };
}
