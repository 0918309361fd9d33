// Pieces of Go near the edges of its grammar, on both sides. go/parser says which side each is on.
// Declarations are parsed one by one, so their order and what separates them are not checked.

/** One snippet a line; `⏎` stands for a line break inside one. */
const snippets = ({ raw: [text] }) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.trim().replaceAll(' ⏎ ', '\n'));

export const declarations = {
  'type parameters and array lengths': snippets`
    type T[P any] []P
    type T[P any,] []P
    type T [N]int
    type T [N * 2]int
    type T [N * M]int
    type T [f(N)]int
    type T [p.N]int
    type T [len(x[0])]int
    type T [N * x[0]]int
    type T[P *C] struct{}
    type T[P *C,] struct{}
    type T[P *C, Q any] struct{}
    type T[P *[]C] struct{}
    type T[P *struct{}] struct{}
    type T[P *C | ~int] struct{}
    type T[P ([]int)] struct{}
    type T[P (C),] struct{}
    type T[P []E, E any] struct{}
    type T[P [3]int] struct{}
    type T[P ~int | ~[]byte] struct{}
    type T[P interface{ *C }] struct{}
    type T[P func(int) int] struct{}
    type T[P <-chan int] struct{}
    type T[P, Q p.C[int]] = U[Q, P]
    type T[P, Q] struct{}
    type T[P any, Q] struct{}
    type T[] int
    type T[P any]
    func f[P any, Q ~[]P](a P, b ...Q) (P, error)
    func f[P *C]() {}
    func f[]() {}
    func f[P]() {}
    func (T[_, Q]) f() {}
    func (t *T[P]) f() {}
    func (t (*T)) f() {}
    var x T[]
    var x p.T[[]int, map[K]V,]
  `,
  'parameters, fields and methods': snippets`
    func f(a, b int, c ...string)
    func f(a [3]int, b []int)
    func f(T[int], p.U[int], []int)
    func f(a, b T[int])
    func f(a [N]T[int])
    func f(a (int))
    func f(a, b)
    func f(a int, b)
    func f(a int, []int)
    func f([]int, a int)
    func f(a ...int, b int)
    func f(a, b ...int)
    func f() (...int)
    func f(,)
    func f(a int,) (b int,) {}
    func f(a int ⏎ ) {}
    func f() func() func() int
    func f() struct{} { return struct{}{} }
    func f() []interface{ m() } { return nil }
    func f() map[struct{}]struct{ a int } { return nil }
    func f() ⏎ {}
    func f() {}; func g() {}
    func () {}
    type T struct{ a, b int; *C; p.D; *p.E; F[int]; g [2]int; h []int "tag" }
    type T struct{ a, b }
    type T struct{ []int }
    type T struct{ (C) }
    type T struct{ **C }
    type T struct{ a int 'x' }
    type T struct{ a int,  b int }
    type T interface{ m(); p.I; ~int | []byte; C[int]; *C }
    type T interface{ m() int; func() }
    type T interface{ a int }
    type T interface{ m[P any]() }
  `,
  groups: snippets`
    var ()
    var (a, b = 1, 2; c int)
    var a
    var a, = 1
    var a int = 1,
    const (a = iota; b; c, d int = 1, 2)
    const a int
    type (A = B; C D)
    type A
    import ("a"; b "b"; . "c"; _ "d")
    import a
    import 'a'
    a := 1
  `,
};

export const statements = {
  'composite literals in headers': snippets`
    if x == (T{1}) {}
    if x == T{1} {}
    if x == p.T{} {}
    if x == [1]int{1} {}
    if f(T{1}) {}
    if m[T{1}] {}
    if s[T{1}.a:] == nil {}
    if x := (T{}); x.ok {}
    if x := T{}; x.ok {}
    if func() bool { return T{} == x }() {}
    if struct{ ok bool }{true}.ok {}
    if x.(T) {}
    if a[i] {}
    for range []T{{1}, {2}} {}
    for _, v := range map[K]V{k: {}} {}
    for _, v := range [...]int{1} {}
    for _, v := range T{1} {}
    for _, v := range G[int]{1} {}
    for x := (T{}); ; {}
    switch (T{}); {}
    switch T{} {}
    switch x { case T{1}: }
    _ = (T){}
    _ = &T{a: {1}, {2}: 3}
    _ = T{,}
    _ = T{a: }
    _ = *T{}
  `,
  headers: snippets`
    if {}
    if ; x {}
    if x; {}
    if x := 1 {}
    if x {} else y()
    if x {} else if y {} else {}
    if var x = 1; x {}
    if x ⏎ {}
    if x := f() ⏎ x {}
    for ;; {}
    for ; {}
    for ; x; {}
    for x := 0; x < 1 {}
    for x := 0; x < 1; x++ ⏎ {}
    for x := 0 {}
    for range x {}
    for k = range x {}
    for a[i], p.v = range x {}
    for a, b, c := range x {}
    for k += range x {}
    for k := range {}
    x := range y
    switch {}
    switch ; {}
    switch x := f(); {}
    switch x := f() {}
    switch x.(type) {}
    switch y := f(); x := y.z.(type) { case nil, []int, func(), *T: default: }
    switch x = y.(type) {}
    switch a, b := y.(type) {}
    switch { f() }
    switch { case: }
    select {}
    select { case <-c: case c <- 1: case x := <-c: case a[i], ok = <-c: default: }
    select { case a, b: }
    select x {}
  `,
  'labels and jumps': snippets`
    a: b: for { continue b }
    a:
    a: ;
    a: ⏎ for { break a }
    a: { goto a }
    a: x := 1
    a: f() g()
    a.b: f()
    (a): f()
    switch { case x: a: ; case y: }
    switch { case x: a: ⏎ case y: }
    switch { case x: fallthrough; default: }
    switch { case x: fallthrough a; default: }
    goto
    break 1
    go f
    go (f())
    defer (f)()
    defer func() {}
    defer func() {}()
  `,
  semicolons: snippets`
    ;;
    x := 1 + ⏎ 2
    x := 1 ⏎ + 2
    x := a. ⏎ b
    x := a ⏎ .b
    f(a, ⏎ b, ⏎ )
    f(a, ⏎ b ⏎ )
    x := []int{1, ⏎ 2 ⏎ }
    x++ ⏎ y--
    x++ y--
    return ⏎ x
    if x {} ⏎ else {}
    x := 1 /* one ⏎ two */ y := 2
    x := 1 /* one */ y := 2
    x := 1 // one ⏎ y := 2
    x := /* one ⏎ two */ 1
    x := 1 /* open
    { f() } { g() }
    x := a[ ⏎ 1]
    x := a[1 ⏎ ]
  `,
  numbers: snippets`
    0 00 0_7 08 0o17 0O17 0o8 0b101 0B1 0b2 0x_fF 0X1 0x 0xg 1_000 1__0 1_ 0_x1 1a
    1. .5 1.5e3 1.e+3 1E-3 1e 1e+ 08.5 09e1 1_0.0_1 1_.5 1._5 1.5_ 1e_1 1e1_0 1.2.3 0b1.0 0o1e1
    0x1p-2 0x1.8P1 0x.8p0 0x1.p0 0x_1p0 0x1.8 0x.p1 0xp1 0x1p 0x1e+2 1p2
    1i 08i 1.5i 0x1i 0b1i 0x1p1i 1e3i 1ii 1I
  `
    .flatMap((line) => line.split(' '))
    .map((number) => `_ = ${number}`),
  'runes and strings': [
    ...String.raw`
      'a' 'é' '😀' '\'' '"' '\"' '\\' '\n' '\q' '' 'ab' ''' '\0' '\000' '\377' '\400' '\x7f' '\x7'
      '\u00e9' '\ud800' '\U0010ffff' '\U00110000' 'a "" "\"" "\\" "\\\" "'" "\'" "\q" "\x7" "\400"
      "\u12" "\udfff" "\xff\377\u00e9" "a "a"+"b"[0:] "a"+'b' "a""b"
    `
      .trim()
      .split(/\s+/),
    '`a\n\\`',
    '`a',
    '"a\nb"',
  ].map((literal) => `_ = ${literal}`),
  channels: snippets`
    var c chan<- chan int
    var c chan<- <-chan int
    var c <-chan <-chan int
    var c chan (<-chan int)
    var c <-chan<- int
    var c <- int
    var c chan
    _ = make(<-chan int)
    _ = make(chan<- func() <-chan int)
    _ = (<-chan int)(c)
    _ = <-chan int(c)
    _ = <-(chan int)(c)
    _ = (<-chan <-chan int)(c)
    _ = <-<-c
    c <- <-d
    c <- d <- e
    _ = a<-1
    _ = a < -1
  `,
  expressions: snippets`
    _ = f[int](x)
    _ = f[int, []T,](x)
    _ = f[func(int) int]
    _ = G[p.T, *U]{}
    _ = a[]
    _ = a[:]
    _ = a[1:2:3]
    _ = a[:2:3]
    _ = a[1::3]
    _ = a[1:2:]
    _ = a[1:2:3:4]
    _ = a[1,2:]
    _ = []byte(s)
    _ = []func(){nil}
    _ = func() {}
    _ = (func())(f)
    _ = (*T).m
    _ = x.(p.T).y
    _ = x.()
    _ = x.func
    f(a...)
    f(a...,)
    f(a..., b)
    f(...)
    f(1...)
    _ = - -x + +y - ^z &^ *p & &q
    _ = x--y
    _ = a ? b : c
    _ = ()
    _ = (a, b)
    x &^= 1; x <<= 1; x >>= 1
    a, b++
    x = y = z
    é, 世界, _१ := 1, 2, 3
    a€ := 1
    func g() {}
    type T[P any] struct{}; const c = 1; var v T[int]
    import "a"
  `,
};
