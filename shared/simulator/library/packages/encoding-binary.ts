import type { LibraryModel } from '../model';
import { unknowns } from './shared';

/** The methods of one byte order for one width. `shifts` has the place of each byte in the value. */
function methods(order: string, shifts: readonly number[]): string {
  const bits = shifts.length * 8;
  const check = `_ = b[${shifts.length - 1}]`;
  const loaded = shifts.map((shift, at) => `uint${bits}(b[${at}])<<${shift}`);
  const bytes = shifts.map((shift) => `byte(v>>${shift})`);
  const cells = shifts.map((_, at) => `b[${at}]`);
  return `
func (${order}) Uint${bits}(b []byte) uint${bits} {
	${check}
	if b = b[:${shifts.length}]; known(b, 8) {
		return ${loaded.join(' | ')}
	}
	read(b)
	return unknown[uint${bits}]()
}

func (${order}) PutUint${bits}(b []byte, v uint${bits}) {
	${check}
	${cells.join(', ')} = ${bytes.join(', ')}
}

func (${order}) AppendUint${bits}(b []byte, v uint${bits}) []byte { return append(b, ${bytes.join(', ')}) }
`;
}

const byteOrders = [2, 4, 8].flatMap((width) => {
  const rising = Array.from({ length: width }, (_, at) => at * 8);
  return [methods('littleEndian', rising), methods('bigEndian', [...rising].reverse())];
});

export const binary: LibraryModel = {
  path: 'encoding/binary',
  source: `
import "io"

const MaxVarintLen16, MaxVarintLen32, MaxVarintLen64 = 3, 5, 10

type ByteOrder interface {
	Uint16([]byte) uint16
	Uint32([]byte) uint32
	Uint64([]byte) uint64
	PutUint16([]byte, uint16)
	PutUint32([]byte, uint32)
	PutUint64([]byte, uint64)
}

type littleEndian struct{}
type bigEndian struct{}

var LittleEndian littleEndian
var BigEndian bigEndian

func Read(r io.Reader, order ByteOrder, data any) error
func Write(w io.Writer, order ByteOrder, data any) error
func ReadUvarint(r io.ByteReader) (uint64, error)
func Size(v any) int

func Append(buf []byte, order ByteOrder, data any) ([]byte, error) {
	anything(order, data)
	if maybe() {
		return nil, failure()
	}
	return spillAny(buf), nil
}

func PutUvarint(buf []byte, x uint64) int {
	n := between(1, min(len(buf), MaxVarintLen64))
	scribble(buf[:n])
	return n
}

func Uvarint(buf []byte) (uint64, int) {
	read(buf)
	return unknown[uint64](), between(-MaxVarintLen64-1, min(len(buf), MaxVarintLen64))
}

func Varint(buf []byte) (int64, int) {
	_, n := Uvarint(buf)
	return unknown[int64](), n
}

func PutVarint(buf []byte, x int64) int         { return PutUvarint(buf, 0) }
func AppendUvarint(buf []byte, x uint64) []byte { return spill(buf) }
func AppendVarint(buf []byte, x int64) []byte   { return spill(buf) }
${byteOrders.join('')}${unknowns}`,
};
