// The colour of each ink in a file that stands alone. The manifest gives themes the same hues.
import type { Ink } from './shapes';

export const COLOURS: Record<Ink, { light: string; dark: string }> = {
  page: { light: '#ffffff', dark: '#1f1f1f' },
  card: { light: '#f8f9fa', dark: '#262626' },
  cell: { light: '#e9ebee', dark: '#353535' },
  border: { light: '#c4c8ce', dark: '#505050' },
  text: { light: '#24292f', dark: '#dddddd' },
  muted: { light: '#5c636b', dark: '#a8a8a8' },
  written: { light: '#17782f', dark: '#7fd48b' },
  warning: { light: '#a85400', dark: '#f0b03f' },
  panic: { light: '#c81f2b', dark: '#ff7b72' },
  slice0: { light: '#0f66d0', dark: '#5fa8fa' },
  slice1: { light: '#8344cf', dark: '#c39af0' },
  slice2: { light: '#04778a', dark: '#3ec9d6' },
  slice3: { light: '#b82a86', dark: '#f08ac8' },
  slice4: { light: '#5b6b0c', dark: '#b9c76a' },
};
