// Packages that search, sort and shuffle.
import { each } from './each.mjs';

const table = 'm := map[int][]int{1: $three, $place: nil}';
const swap = 'func(i, j int) { $three[i], $three[j] = $three[j], $three[i] }';
const less = 'func(i, j int) bool { return $ints[i] < $ints[j] }';
const floats = 'r := []float64{2, 1, float64($limit)}';

const random = (source) => [
  'r := rand.Perm($count)',
  `r := rand.New(${source}).Perm($count)`,
  `rand.Shuffle(len($three), ${swap})`,
  `rand.New(${source}).Shuffle(len($three), ${swap})`,
  'n := rand.Int()%9 + int(rand.Uint32()%9) + int(rand.Uint64()%9) + int(rand.Float64())',
];

export const collections = [
  {
    name: 'slices',
    imports: ['slices', 'maps'],
    cases: [
      ...[
        'r := slices.Insert($three, $place, $ints...)',
        'r := slices.Delete($three, $place, 2)',
        'r := slices.Replace($three, $place, 2, $ints...)',
        'r := slices.DeleteFunc($ints, odd)',
        'r := slices.CompactFunc($ints, same)',
        ...each('Compact Clone Clip', (f) => `r := slices.${f}($ints)`),
        'r := slices.Grow($ints, $count)',
        ...each('Reverse Sort', (f) => `slices.${f}($ints)`),
        ...each('SortFunc SortStableFunc', (f) => `slices.${f}($ints, order)`),
        'n := slices.Index($ints, $place) | ok := slices.Contains($ints, $place)',
        'n := slices.IndexFunc($ints, odd) | ok := slices.ContainsFunc($ints, odd)',
        'n := slices.Compare($ints, $three) | ok := slices.Equal($ints, $three)',
        'n := slices.CompareFunc($ints, $three, order) | ok := slices.EqualFunc($ints, $ints, same)',
        'ok := slices.IsSorted($ints) != slices.IsSortedFunc($ints, order)',
        'n, ok := slices.BinarySearch($ints, $limit)',
        'n, ok := slices.BinarySearchFunc($ints, $limit, order)',
        ...each('Min Max', (f) => `n := slices.${f}($three)`),
        ...each('MinFunc MaxFunc', (f) => `n := slices.${f}($three, order)`),
        `${table} | r := maps.Clone(m)[1] | if r != nil { | r[0] = 9 | }`,
      ].map((text) => `1.21: ${text}`),
      '1.22: r := slices.Concat($ints, $three)',
      ...[
        'r := slices.Repeat($ints, $count)',
        'r := slices.AppendSeq($ints, slices.Values($three))',
        ...each('Collect Sorted', (f) => `r := slices.${f}(slices.Values($ints))`),
        ...each(
          'SortedFunc SortedStableFunc',
          (f) => `r := slices.${f}(slices.Values($ints), order)`,
        ),
        ...each(
          'All Backward',
          (f) => `r := []int{} | for i, v := range slices.${f}($ints) { | r = append(r, i+v) | }`,
        ),
        'r := $ints | for part := range slices.Chunk($ints, $place+1) { | r = part | }',
        `${table} | r := slices.Sorted(maps.Keys(m))`,
        `${table} | r := slices.Collect(maps.Values(m))`,
        `${table} | r := $three | for _, v := range maps.All(m) { | r = v | }`,
      ].map((text) => `1.23: ${text}`),
    ],
  },
  {
    name: 'sort',
    imports: ['sort', 'math/rand'],
    cases: [
      'sort.Ints($ints) | ok := sort.IntsAreSorted($ints) | n := sort.SearchInts($ints, 2)',
      'sort.Strings($words) | ok := sort.StringsAreSorted($words) | n := sort.SearchStrings($words, "b")',
      `${floats} | sort.Float64s(r) | ok := sort.Float64sAreSorted(r) | n := sort.SearchFloat64s(r, 9)`,
      `${floats} | sort.Float64Slice(r).Sort()`,
      'sort.IntSlice($ints).Sort() | sort.StringSlice($words).Sort()',
      'sort.Sort(sort.IntSlice($ints))',
      'sort.Stable(sort.Reverse(sort.IntSlice($ints)))',
      ...each('Slice SliceStable', (f) => `sort.${f}($ints, ${less})`),
      'boxes := map[string]any{$sep: $three} | $three[0] = 9 | for _, box := range boxes { | sort.Slice(box, func(i, j int) bool { return i > j }) | }',
      `ok := sort.SliceIsSorted($ints, ${less})`,
      'n := sort.Search($limit, odd)',
      ...random('rand.NewSource(1)'),
      'n := rand.Intn($count + 1)',
      'n, err := rand.Read($dst)',
      'n, err := rand.New(rand.NewSource(1)).Read($dst)',
    ],
  },
  {
    name: 'random',
    imports: ['math/rand/v2'],
    cases: [
      ...random('rand.NewPCG(1, 2)'),
      'n := rand.IntN($count + 1)',
      'n := rand.New(rand.NewPCG(1, 2)).IntN($count + 1)',
    ].map((text) => `1.22: ${text}`),
  },
];
