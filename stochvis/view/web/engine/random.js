// NumPy's SeedSequence and PCG64, bit for bit, so that a seed means here what it means in trials/randomness.py.

export const Stream = { HIDDEN_EDGES: 1, TIES: 2 };

const MULTIPLIER = 0x2360ed051fc65da44385df649fccf645n;

// Each call scrambles a word in another way.
function hasher(constant, multiplier) {
  return (word) => {
    const mixed = word ^ constant;
    constant = Math.imul(constant, multiplier);
    const product = Math.imul(mixed, constant);
    return (product ^ (product >>> 16)) >>> 0;
  };
}

// Two numbers of 128 bits from a seed and a key of small numbers.
function seedSequence(seed, key) {
  const hash = hasher(0x43b0d7e5, 0x931e8875);
  const pool = [seed % 2 ** 32, Math.floor(seed / 2 ** 32), 0, 0].map((word) => hash(word));
  const stir = (word, into) => {
    const mixed = Math.imul(0xca01f9dd, pool[into]) - Math.imul(0x4973f715, hash(word));
    pool[into] = mixed ^ (mixed >>> 16);
  };
  for (const from of pool.keys()) for (const into of pool.keys()) if (from !== into) stir(pool[from], into);
  for (const word of key) for (const into of pool.keys()) stir(word, into);
  const output = hasher(0x8b51f9dd, 0x58f38ded);
  const wide = () => {
    const [a, b, c, d] = pool.map((word) => BigInt(output(word)));
    return (b << 96n) | (a << 64n) | (d << 32n) | c;
  };
  return [wide(), wide()];
}

export class Random {
  constructor(seed, ...key) {
    const [start, sequence] = seedSequence(seed, key);
    this.increment = 2n * sequence + 1n;
    this.state = this.increment + start;
    this.spare = null;
    this.bits64();
  }

  bits64() {
    this.state = BigInt.asUintN(128, this.state * MULTIPLIER + this.increment);
    const [folded, turn] = [BigInt.asUintN(64, this.state ^ (this.state >> 64n)), this.state >> 122n];
    return BigInt.asUintN(64, (folded >> turn) | (folded << (64n - turn)));
  }

  // The low half of 64 bits, and at the next call the high half.
  bits32() {
    const bits = this.spare ?? this.bits64();
    this.spare = this.spare === null ? bits >> 32n : null;
    return Number(BigInt.asUintN(32, bits));
  }

  // From 0 up to 1.
  uniform() {
    return Number(this.bits64() >> 11n) / 2 ** 53;
  }

  // A whole number under `count`, by Lemire's method.
  below(count) {
    if (count === 1) return 0;
    for (;;) {
      const product = this.bits32() * count;
      if (product % 2 ** 32 >= 2 ** 32 % count) return Math.floor(product / 2 ** 32);
    }
  }

  shuffle(values) {
    for (let last = values.length - 1; last > 0; last -= 1) {
      let pick;
      do pick = this.bits32() & (0xffffffff >>> Math.clz32(last));
      while (pick > last);
      [values[last], values[pick]] = [values[pick], values[last]];
    }
    return values;
  }
}
