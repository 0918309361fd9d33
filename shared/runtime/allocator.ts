// How many bytes Go's allocator really hands out for a request.
import { type Target, wordSize } from './target';

export interface ElementLayout {
  readonly size: bigint;
  readonly pointers: boolean;
}

const SIZE_CLASSES = [
  0, 8, 16, 24, 32, 48, 64, 80, 96, 112, 128, 144, 160, 176, 192, 208, 224, 240, 256, 288, 320, 352,
  384, 416, 448, 480, 512, 576, 640, 704, 768, 896, 1024, 1152, 1280, 1408, 1536, 1792, 2048, 2304,
  2688, 3072, 3200, 3456, 4096, 4864, 5376, 6144, 6528, 6784, 6912, 8192, 9472, 9728, 10240, 10880,
  12288, 13568, 14336, 16384, 18432, 19072, 20480, 21760, 24576, 27264, 28672, 32768,
].map(BigInt);
const LARGEST_CLASS = 32768n;
const PAGE = 8192n;
const HEADER = 8n;

/** The usable bytes of the block that a request for `bytes` gets. */
export function roundUp(bytes: bigint, pointers: boolean, target: Target): bigint {
  const header = headerFor(bytes, pointers, target);
  const block = SIZE_CLASSES.find((size) => size >= bytes + header);
  return block === undefined ? ((bytes + PAGE - 1n) / PAGE) * PAGE : block - header;
}

/** From Go 1.22 a mid-sized block that holds pointers spends its first bytes on its type. */
export function headerFor(bytes: bigint, pointers: boolean, target: Target): bigint {
  const smallest = wordSize(target) === 8 ? 512n : 128n;
  const needed =
    target.release >= 22 && pointers && bytes > smallest && bytes <= LARGEST_CLASS - HEADER;
  return needed ? HEADER : 0n;
}

/** How many elements fit in the block that a request for `count` of them gets. */
export function roundedCapacity(count: bigint, element: ElementLayout, target: Target): bigint {
  if (element.size === 0n) return count;
  return roundUp(count * element.size, element.pointers, target) / element.size;
}
