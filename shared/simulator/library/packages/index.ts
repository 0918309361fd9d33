// Every modelled package.
import type { LibraryModel } from '../model';
import { bufio } from './bufio';
import { bytes } from './bytes';
import { cryptoRand } from './crypto-rand';
import { base32, base64 } from './encoding-base';
import { binary } from './encoding-binary';
import { csv } from './encoding-csv';
import { gob } from './encoding-gob';
import { hex } from './encoding-hex';
import { json } from './encoding-json';
import { errors } from './errors';
import { fmt } from './fmt';
import { hashes } from './hashes';
import { io } from './io';
import { ioutil } from './io-ioutil';
import { log } from './log';
import { maps } from './maps';
import { big } from './math-big';
import { mathRand, mathRandV2 } from './math-rand';
import { netip } from './net-netip';
import { os } from './os';
import { regexp } from './regexp';
import { runtime } from './runtime';
import { slices } from './slices';
import { sort } from './sort';
import { strconv } from './strconv';
import { strings } from './strings';
import { sync } from './sync';
import { testing } from './testing';
import { time } from './time';
import { utf16 } from './unicode-utf16';
import { utf8 } from './unicode-utf8';

export const libraryModels: readonly LibraryModel[] = [
  bufio,
  bytes,
  cryptoRand,
  base32,
  base64,
  binary,
  csv,
  gob,
  hex,
  json,
  errors,
  fmt,
  ...hashes,
  io,
  ioutil,
  log,
  maps,
  big,
  mathRand,
  mathRandV2,
  netip,
  os,
  regexp,
  runtime,
  slices,
  sort,
  strconv,
  strings,
  sync,
  testing,
  time,
  utf16,
  utf8,
];
