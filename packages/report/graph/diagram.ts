/** What a drawing holds, whichever language it is written in. */
export interface Diagram {
  direction: 'down' | 'right';
  boxes: Box[];
  arrows: Arrow[];
}

export interface Box {
  id: string;
  label: string;
  /** Something smaller to say after the label. */
  note?: string;
  /** Boxes with the same frame are drawn inside one, under this title. */
  frame?: string | undefined;
}

type Tone = 'plain' | 'refused' | 'tolerated';

export interface Arrow {
  from: string;
  to: string;
  label?: string | undefined;
  tone: Tone;
  dashed: boolean;
  /** It runs against the order of the boxes, which it must not upset. */
  pointsUp?: boolean;
}

export const TONE_COLOURS: Readonly<Record<Tone, string>> = {
  plain: '#7c8594',
  refused: '#d1383d',
  tolerated: '#b7791f',
};
