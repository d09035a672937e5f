package io.meshwright.it.fuzz;

import java.util.Arrays;
import java.util.List;

/**
 * The types of a random program's values, with the ways to make one. {@link Expressions} explains
 * the templates. One that is listed twice is twice as likely.
 */
@SuppressWarnings("ImmutableEnumChecker") // the lists are unmodifiable
enum Kind {
  INT(
      'I',
      "int",
      "#I",
      """
      #I
      #I
      #I
      `0 1 2 3 5 7 8 31 32 33 255 (-1) (-2) (-128) 65535 0x7FFFFFFF 0x80000000 0x9E3779B9`
      """,
      """
      ($I `+ - * & | ^` $I)
      ($I `+ - * ^` $I)
      ($I `<< >> >>>` $I)
      ($I `<< >> >>> &` `1 3 7 24 31 33 -1`)
      ($I `/ %` nonZero($I))
      ($I `/ %` `1 2 3 8 -1 -5 0x80000000`)
      (($I `& % >>>` `7 29`) `/ %` (($I `& %` 3) `+ -` 4))
      (`- ~ (byte) (short) (char)` $I)
      ($B ? $I : $I)
      ($B ? `0 1 2` : `0 1 -1`)
      `(@I++) (@I--) (++@I) (--@I)`
      (@I `= += ^= *=` $I)
      Math.`min max`($I, $I)
      `Math.floorDiv Math.floorMod Integer.divideUnsigned Integer.remainderUnsigned`($I, nonZero($I))
      `Math.abs Integer.signum Integer.bitCount Integer.reverse Integer.reverseBytes`($I)
      Integer.`numberOfLeadingZeros numberOfTrailingZeros highestOneBit lowestOneBit`($I)
      Integer.`rotateLeft rotateRight compare compareUnsigned`($I, $I)
      `(int) Long.hashCode`($L)
      Long.`bitCount numberOfLeadingZeros numberOfTrailingZeros signum`($L)
      Long.`compare compareUnsigned`($L, $L)
      `(int) (short) Math.round`(($I >> 9) * `0.25f 0.5f -1f 0x1p10f 0x1p40f`)
      $P.`x y fold`()
      (#N == null ? $I : #N.x())
      $C.`value small fold() pair.x()`
      $C.add($I)
      (#C.next != null ? #C.next.value++ : $I)
      (#D == null ? $I : #D.add($I))
      $S.area()
      (((Object) $S) instanceof Square _v ? _v.side() : $I)
      $E.`ordinal() weight`
      $E.scale($I)
      (switch ($E) { case LOW -> $I; case MID -> $I; case HIGH -> $I; })
      (switch ($I & 7) { case 0, 5 -> $I; case `1 2 7` -> $Y default -> $I; })
      $F.applyAsInt($I)
      twice($F, $I)
      #A[$I & #A.length - 1]
      $A[`0 1 2 3`]
      (#A[$I & 3]`++ --`)
      indexOf($A, $I)
      sum($I, $I)
      #G[$I & 1][$I & 3]
      #R[$I & 1].fold()
      #W[$I & 7]
      TABLE[`$I&15 $I>>>28 Math.floorMod($I,13) Math.min(Math.max($I,0),15)`]
      (#I >= 0 && #I < 16 ? TABLE[#I] : $I)
      RAGGED[$I & 7].length
      $H
      $H
      """),
  LONG(
      'L',
      "long",
      "Long.hashCode(#L)",
      """
      #L
      #L
      ((long) #I)
      (#I * 0x9E3779B97F4A7C15L)
      `0L 1L (-1L) 0x80000000L 0xFFFFFFFFL Long.MIN_VALUE Long.MAX_VALUE`
      """,
      """
      ($L `+ - * & | ^` $L)
      ($L `+ - * ^` $I)
      ($L `<< >> >>>` $I)
      ($L `/ %` nonZero($L))
      (`- ~` $L)
      `(long) Integer.toUnsignedLong`($I)
      ($B ? $L : $L)
      Math.`min max`($L, $L)
      `Math.abs Long.reverse Long.reverseBytes Long.highestOneBit Long.lowestOneBit`($L)
      Long.`rotateLeft rotateRight`($L, $I)
      ((long) (($I >> 9) * `0.25f 0x1p20f 0x1p45f`))
      WIDE[$I & 7]
      (@L++)
      """),
  BOOLEAN(
      'B',
      "boolean",
      "(#B ? 1 : 2)",
      """
      #B
      (#I `< <= > >=` $I)
      ((#I & 3) `< <= > >=` (#I >> 1 & 3))
      ((#I & `1 2 4 6`) `== !=` 0)
      ((#I & `1 2 4 6`) `== !=` 0)
      """,
      """
      ($I `< <= > >=` $I)
      (($I & 3) `== != < <= > >=` ($I & 3))
      ($L `< <= > >= == !=` $L)
      ($B `&& ||` $B)
      ($B `&& ||` $B)
      ($B `&& ||` (@I++ & 1) == 0)
      ($B `&& ||` #C.tick())
      ($B `& | ^ == !=` $B)
      (!$B)
      ($B ? $B : $B)
      (@B `= ^= |=` $B)
      (#N `== !=` null)
      $P.equals($N)
      ($C `== !=` $D)
      ($A `== !=` $A)
      ($E `== !=` $E)
      (((Object) $S) instanceof `Square Box Dot`)
      """),
  PAIR(
      'P',
      "Pair",
      "#P.fold()",
      """
      #P
      #P
      Pair.ORIGIN
      new Pair(#I, (short) $I)
      """,
      """
      new Pair($I, (short) $I)
      $P.plus($P)
      ($B ? $P : $P)
      either($B, $P, $P)
      (#N != null ? #N : $P)
      $C.pair
      PAIRS[$I & 7]
      #R[$I & #R.length - 1]
      """),
  NULLABLE_PAIR(
      'N',
      "Pair",
      "(#N == null ? 3 : #N.fold())",
      """
      #N
      ((Pair) null)
      new Pair(#I, (short) 1)
      """,
      """
      ($B ? $N : $N)
      #O[$I & 3].pair()
      ($B ? null : new Pair($I, (short) $I))
      ($B ? $P.plus($P) : null)
      """),
  CELL(
      'C',
      "Cell",
      "#C.fold()",
      "#C",
      """
      #C
      ($B ? $C : $C)
      either($B, $C, $C)
      (#D != null ? #D : $C)
      #K[$I & #K.length - 1]
      (#C.next != null ? #C.next : #C)
      """,
      "new Cell($I)",
      "($B ? new Cell($I) : new Cell($I))"),
  NULLABLE_CELL(
      'D',
      "Cell",
      "(#D == null ? 5 : #D.value)",
      """
      #D
      #C
      ((Cell) null)
      """,
      """
      ($B ? $C : null)
      ($B ? $D : $D)
      $C.next
      """),
  SHAPE(
      'S',
      "Shape",
      "#S.area()",
      """
      #S
      #S
      new Square(#I)
      Dot.`ONE TWO`
      """,
      """
      new Box($P, $E)
      ($B ? $S : $S)
      ($B ? new Square($I) : $S)
      $S.grow($I)
      #T[$I & 1]
      """),
  LEVEL(
      'E',
      "Level",
      "#E.weight",
      """
      #E
      #E
      Level.`LOW MID HIGH`
      """,
      """
      ($B ? $E : $E)
      Level.values()[Math.floorMod($I, 3)]
      (((Object) $S) instanceof Box _v ? _v.level() : $E)
      """),
  FUNCTION(
      'F',
      "IntUnaryOperator",
      "#F.applyAsInt(h)",
      """
      #F
      #F
      ((IntUnaryOperator) `Math::abs Integer::bitCount #C::add #E::scale`)
      """,
      """
      $X
      $X
      ($B ? $F : $X)
      $X.`andThen compose`($X)
      """),
  ARRAY(
      'A',
      "int[]",
      "(#A[h & #A.length - 1] + #A[1])",
      "#A",
      """
      #A
      ($B ? $A : $A)
      #G[$I & 1]
      """,
      "new int[`4 8`]",
      "new int[] {$I, $I, 3, #I}",
      "new int[] {#I, 1, $I, -4, 5, #I, 7, 8}"),
  GRID(
      'G',
      "int[][]",
      "#G[h & 1][h >> 1 & 3]",
      "#G",
      "#G",
      "new int[2][`4 8`]",
      "new int[][] {$A, $A}",
      "new int[][] {{$I, 1, 2, 3}, $A}"),
  PAIRS(
      'R',
      "Pair[]",
      "#R[h & #R.length - 1].fold()",
      "#R",
      "#R",
      "new Pair[] {$P, $P}",
      "PAIRS.clone()"),
  SLOTS('O', "Slot[]", "#O[h & 3].fold()", "#O", "#O", "slots(new Slot(`$P $N`, $L))"),
  CELLS(
      'K',
      "Cell[]",
      "#K[h & #K.length - 1].fold()",
      "#K",
      "#K",
      "new Cell[] {$C, new Cell($I)}",
      "new Cell[] {new Cell($I), $C, new Cell(1), $C}"),
  SHAPES('T', "Shape[]", "#T[h & #T.length - 1].area()", "#T", "#T", "new Shape[] {$S, $S}"),
  NARROW(
      'W',
      "byte[]",
      "#W[h & 7]",
      "#W",
      "#W",
      "new byte[8]",
      "new byte[] {1, (byte) $I, -3, 4, 5, -128, 127, (byte) #I}");

  final char letter;
  final String type;

  /** An int that depends on a variable's whole value. */
  final String digest;

  final List<String> leaves;
  final List<String> branches;

  /**
   * New mutable objects. They appear in declarations only, because the compiler refuses most
   * references that are a shared new object on one path and another on the next.
   */
  final List<String> creations;

  Kind(
      char letter,
      String type,
      String digest,
      String leaves,
      String branches,
      String... creations) {
    this.letter = letter;
    this.type = type;
    this.digest = digest;
    this.leaves = leaves.lines().toList();
    this.branches = branches.lines().toList();
    this.creations = List.of(creations);
  }

  static Kind of(char letter) {
    return Arrays.stream(values()).filter(kind -> kind.letter == letter).findFirst().orElseThrow();
  }
}
