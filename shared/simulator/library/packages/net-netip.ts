import type { LibraryModel } from '../model';
import { unknowns } from './shared';

export const netip: LibraryModel = {
  path: 'net/netip',
  source: `
type Addr struct{ high, low uint64 }
type AddrPort struct{ addr Addr }
type Prefix struct{ addr Addr }

func MustParseAddr(s string) Addr
func ParseAddr(s string) (Addr, error)
func MustParseAddrPort(s string) AddrPort
func MustParsePrefix(s string) Prefix

func (ip Addr) AsSlice() []byte {
	if maybe() {
		return nil
	}
	if maybe() {
		return some[byte](4)
	}
	return some[byte](16)
}

func (ip Addr) AppendTo(b []byte) []byte    { return spillAny(b) }
func (p AddrPort) AppendTo(b []byte) []byte { return spillAny(b) }
func (p Prefix) AppendTo(b []byte) []byte   { return spillAny(b) }
${unknowns}`,
};
