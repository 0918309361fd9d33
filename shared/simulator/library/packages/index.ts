// Every modelled package.
import type { LibraryModel } from '../model';
import { bufio } from './bufio';
import { bytes } from './bytes';
import { binary } from './encoding-binary';
import { json } from './encoding-json';
import { fmt } from './fmt';
import { io } from './io';
import { ioutil } from './io-ioutil';
import { log } from './log';
import { os } from './os';
import { runtime } from './runtime';
import { slices } from './slices';
import { sort } from './sort';
import { strings } from './strings';
import { sync } from './sync';
import { testing } from './testing';

export const libraryModels: readonly LibraryModel[] = [
  bufio,
  bytes,
  binary,
  json,
  fmt,
  io,
  ioutil,
  log,
  os,
  runtime,
  slices,
  sort,
  strings,
  sync,
  testing,
];
