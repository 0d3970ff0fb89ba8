package stoat.engine.unroll;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import stoat.base.InputException;
import stoat.program.Extent;
import stoat.program.Half;
import stoat.program.Limits;
import stoat.program.Place;
import stoat.program.Program;

/**
 * Cuts the locations into cells, and each access into a {@link Part} for each cell. Past this
 * class, the engine's "location" is a cell, and its rules hold cell by cell without knowing of
 * sizes.
 *
 * <p>One cut serves all executions. An access that can go to several addresses is cut alike at
 * each, so that it has its parts before its address is known. Bytes that nothing can reach are in
 * no cell.
 */
public final class Footprints {
  private static final int MOST_TARGETS = 1_000_000;

  private final Program program;
  private final Locations memory;
  private final List<Step> steps;
  private final List<Cell> cells = new ArrayList<>();

  /** By location, its first cell; and then the number of cells. */
  private final int[] firstCells;

  /** By cell. */
  private int[] offsets = {};

  private boolean isPlain = true;
  private boolean tears;
  private int targets;

  /** Some bytes of a location. */
  public record Cell(int location, int offset, int bytes) {}

  /** An access or a final Load: where it may start, and by a bit for each byte where it is cut. */
  private static final class Shape {
    final long[] starts;
    final int bytes;
    int cuts;

    Shape(long[] starts, int bytes) {
      this.starts = starts;
      this.bytes = bytes;
    }
  }

  /** Adds a step to {@code steps} for each further part. */
  public Footprints(
      Program program,
      Locations memory,
      Pointers pointers,
      List<Place> places,
      Step[] firstSteps,
      List<Step> steps) {
    this.program = program;
    this.memory = memory;
    this.steps = steps;
    firstCells = new int[memory.size() + 1];
    int[] sizes = sizes(pointers);
    for (Place place : places) {
      if (place instanceof Place.Location last) {
        int at = memory.location(last.location());
        isPlain &= sizes[at] == 0 || last.width().bytes() <= sizes[at];
      }
    }
    for (int at = 0; at < sizes.length; at++) {
      Extent extent = memory.extent(at);
      isPlain &= !extent.isArray() && Integer.bitCount(sizes[at]) <= 1;
      isPlain &= sizes[at] == 0 || (sizes[at] >= extent.bytes() && sizes[at] <= Long.BYTES);
    }
    if (isPlain) {
      for (int at = 0; at < sizes.length; at++) {
        cells.add(new Cell(at, 0, Math.max(sizes[at], memory.extent(at).bytes())));
        firstCells[at + 1] = cells.size();
      }
    } else {
      cut(new PossibleValues(program, memory, firstSteps, steps), places);
    }
  }

  public int count() {
    return cells.size();
  }

  public Cell cell(int number) {
    return cells.get(number);
  }

  /**
   * The cell of an access, or of this part of it, whose address operand is given; -1 if it faults.
   */
  public int at(Step access, long address) {
    return memory.admits(address, access.span())
        ? Math.max(-1, at(address + access.part.offset()))
        : -1;
  }

  private int at(long address) {
    int location = Values.location(address);
    return isPlain
        ? location
        : Arrays.binarySearch(
            offsets, firstCells[location], firstCells[location + 1], (int) Values.offset(address));
  }

  /** What a cell holds at first. */
  public long first(int number) {
    Cell cell = cells.get(number);
    return memory.first(cell.location(), cell.offset(), cell.bytes());
  }

  /** Whether each location is a scalar and one cell. */
  public boolean isPlain() {
    return isPlain;
  }

  /** Whether some access of a thread has several parts. */
  public boolean tears() {
    return tears;
  }

  /** The first cell of a final Load. The others follow it. */
  public int at(Place.Location place) {
    return at(start(place));
  }

  /** The parts of a final Load. */
  public List<Part> parts(Place.Location place) {
    int first = at(place);
    int count = 0;
    int end = firstCells[cells.get(first).location() + 1];
    while (first + count < end
        && cells.get(first + count).offset() < place.offset() + place.width().bytes()) {
      count++;
    }
    List<Part> parts = new ArrayList<>();
    for (Cell cell : cells.subList(first, first + count)) {
      parts.add(new Part(parts.size(), count, cell.offset() - place.offset(), cell.bytes()));
    }
    return parts;
  }

  /** The only part of a cell's initial Store. */
  public Part initial(int cell) {
    return Part.whole(cells.get(cell).bytes());
  }

  /** By location, the sizes of the accesses that may reach it, as a mask. */
  private int[] sizes(Pointers pointers) {
    int[] sizes = new int[memory.size()];
    for (Step step : steps) {
      if (step.writtenAddress != null) {
        step.part = Part.whole(step.width.bytes());
        step.reach = pointers.of(step.thread, step.writtenAddress);
        isPlain &= step.half != Half.LOW;
        for (int at = step.reach.nextSetBit(0); at >= 0; at = step.reach.nextSetBit(at + 1)) {
          sizes[at] |= step.width.bytes();
        }
      }
    }
    return sizes;
  }

  private void cut(PossibleValues possible, List<Place> places) {
    List<Step> accesses = new ArrayList<>();
    List<Shape> shapes = new ArrayList<>();
    for (Step step : steps) {
      step.safe = !possible.mayFault(step);
      if (step.address != null) {
        accesses.add(step);
        shapes.add(new Shape(starts(step, possible.address(step)), step.width.bytes()));
      }
    }
    BitSet[] used = bytesOfEach();
    for (Shape shape : shapes) {
      cover(shape, used);
    }
    for (Place place : places) {
      if (place instanceof Place.Location last) {
        // Accesses may reach past the end of a scalar, which is no reason to cut them there.
        int at = memory.location(last.location());
        int reached = memory.extent(at).isArray() ? 0 : used[at].length();
        shapes.add(new Shape(new long[] {start(last)}, Math.max(last.width().bytes(), reached)));
        cover(shapes.get(shapes.size() - 1), used);
      }
    }
    BitSet[] cuts = bytesOfEach();
    boolean finer = true;
    while (finer) {
      finer = false;
      for (Shape shape : shapes) {
        finer |= align(shape, cuts);
      }
    }
    number(used, cuts);
    for (int i = 0; i < accesses.size(); i++) {
      tear(accesses.get(i), shapes.get(i));
    }
    for (Step step : accesses) {
      if (step.half == Half.LOW) {
        joinHalves(step);
      }
    }
  }

  private long start(Place.Location place) {
    return Values.address(memory.location(place.location()), place.offset());
  }

  /** The addresses at which an access can take place. At any other it faults. */
  private long[] starts(Step step, ValueSet address) {
    int span = step.span();
    int shift = step.half.isHigh() ? Long.BYTES : 0;
    long[] starts =
        new long[address.values.length + (address.anywhere.isEmpty() ? 0 : Limits.CELLS)];
    int count = 0;
    for (long start : address.values) {
      if (memory.admits(start, span)) {
        starts[count++] = start + shift;
      }
    }
    step.safe = shift > 0 || (step.safe && address.isExact() && count == address.values.length);
    BitSet anywhere = address.anywhere;
    for (int at = anywhere.nextSetBit(0); at >= 0; at = anywhere.nextSetBit(at + 1)) {
      for (int offset = 0; memory.extent(at).holds(offset, span); offset += span) {
        if (count == starts.length) {
          throw program
              .source()
              .error(
                  step.origin.position(),
                  "this access may go anywhere in "
                      + memory.name(at)
                      + ", which makes more than "
                      + Limits.CELLS
                      + " cells, and that is the limit");
        }
        starts[count++] = Values.address(at, offset + shift);
      }
    }
    targets += count;
    if (targets > MOST_TARGETS) {
      throw program
          .source()
          .error(
              step.origin.position(),
              "the accesses so far may go to more than "
                  + MOST_TARGETS
                  + " addresses in all, which is the limit");
    }
    return Arrays.copyOf(starts, count);
  }

  private BitSet[] bytesOfEach() {
    BitSet[] sets = new BitSet[memory.size()];
    for (int at = 0; at < sets.length; at++) {
      sets[at] = new BitSet();
    }
    return sets;
  }

  private static void cover(Shape shape, BitSet[] used) {
    for (long start : shape.starts) {
      int offset = (int) Values.offset(start);
      used[Values.location(start)].set(offset, offset + shape.bytes);
    }
  }

  /** Gives a shape the cuts at all its addresses, and those its own. Returns whether it got any. */
  private static boolean align(Shape shape, BitSet[] cuts) {
    int before = shape.cuts;
    shape.cuts |= 1 | 1 << shape.bytes;
    for (long start : shape.starts) {
      for (int i = 1; i < shape.bytes; i++) {
        shape.cuts |= cuts[Values.location(start)].get((int) Values.offset(start) + i) ? 1 << i : 0;
      }
    }
    for (int i = 0; i <= shape.bytes && shape.cuts != before; i++) {
      for (int k = 0; k < shape.starts.length && (shape.cuts & 1 << i) != 0; k++) {
        cuts[Values.location(shape.starts[k])].set((int) Values.offset(shape.starts[k]) + i);
      }
    }
    return shape.cuts != before;
  }

  private void number(BitSet[] used, BitSet[] cuts) {
    for (int at = 0; at < used.length; at++) {
      if (used[at].isEmpty()) {
        cells.add(new Cell(at, 0, memory.extent(at).elementBytes()));
      }
      for (int offset = used[at].nextSetBit(0); offset >= 0; ) {
        int end = cuts[at].nextSetBit(offset + 1);
        cells.add(new Cell(at, offset, end - offset));
        offset = used[at].nextSetBit(end);
      }
      firstCells[at + 1] = cells.size();
    }
    if (cells.size() > Limits.CELLS) {
      throw new InputException(
          program.source().name(),
          "this test needs " + cells.size() + " cells of memory, and the limit is " + Limits.CELLS);
    }
    offsets = new int[cells.size()];
    for (int i = 0; i < offsets.length; i++) {
      offsets[i] = cells.get(i).offset();
    }
  }

  /** The step becomes the first part, and the last one sets its register. */
  private void tear(Step access, Shape shape) {
    int count = Integer.bitCount(shape.cuts) - 1;
    int shift = access.half.isHigh() ? Long.BYTES : 0;
    tears |= count > 1;
    Step step = access;
    for (int index = 0, offset = 0; index < count; index++) {
      if (index > 0) {
        Step next = step.copy();
        next.number = steps.size();
        next.safe = true;
        steps.add(next);
        step.target = null;
        step.then(next);
        step = next;
      }
      int bytes = Integer.numberOfTrailingZeros(shape.cuts >> (offset + 1)) + 1;
      step.part = new Part(index, count, shift + offset, bytes);
      step.reach = new BitSet();
      for (long start : shape.starts) {
        step.reach.set(at(start + offset));
      }
      offset += bytes;
    }
  }

  /** Numbers the parts of an access of 16 bytes through, if it is one node. */
  private void joinHalves(Step low) {
    List<Step> parts = new ArrayList<>();
    Step step = low;
    for (; !step.half.isHigh(); step = step.next) {
      if (step.half == Half.LOW) {
        parts.add(step);
      }
    }
    if (step.half != Half.HIGH) {
      return;
    }
    for (int left = step.part.count(); left > 0; left--, step = step.next) {
      parts.add(step);
    }
    tears = true;
    for (int index = 0; index < parts.size(); index++) {
      Step each = parts.get(index);
      each.name = low.name;
      each.part = new Part(index, parts.size(), each.part.offset(), each.part.bytes());
    }
  }
}
