/** Names that mean something in HTML, Markdown, Mermaid, DOT or a workflow command. */
export const AWKWARD_NAMES = [
  'a"b\\',
  '</script><b>x</b><!--',
  '`a` ``b``',
  'a|b\\|c',
  '__x__ *y* ~~z~~',
  '#35; &amp; %0A',
  '[link](x) ![image](y)',
  '$$x$$ fa:fa-car',
  '@team #12 :smile:',
  '1. direction LR',
  '- a-->b];',
  'line\n::error::forged ##[error]',
  '日本語 🎉',
];
