import type { LibraryModel } from '../model';
import { unknowns } from './shared';

export const big: LibraryModel = {
  path: 'math/big',
  source: `
type Int struct{ neg bool }

func NewInt(x int64) *Int
func (z *Int) SetBytes(buf []byte) *Int

func (x *Int) Append(buf []byte, base int) []byte    { return spill(buf) }
func (x *Int) AppendText(buf []byte) ([]byte, error) { return spill(buf), nil }
func (x *Int) Bytes() []byte                         { return some[byte](size()) }
func (x *Int) FillBytes(buf []byte) []byte           { scribble(buf); return buf }

type Float struct{ neg bool }

func NewFloat(x float64) *Float

func (x *Float) Append(buf []byte, form byte, prec int) []byte { return spill(buf) }
func (x *Float) AppendText(buf []byte) ([]byte, error)         { return spill(buf), nil }
${unknowns}`,
};
