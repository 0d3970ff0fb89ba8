package stoat.program;

import java.util.Map;

/**
 * How a program's memory and code are laid out.
 *
 * @param extents by location; one that is left out is {@link Extent#WORD}
 * @param addressBytes the least size of a Load that can read an address
 * @param labels the names of the integers that stand for addresses of code
 */
public record MemoryMap(Map<String, Extent> extents, int addressBytes, Map<Long, String> labels) {
  /** Scalars of 8 bytes, and nothing else. */
  public static final MemoryMap PLAIN = of(Map.of());

  public static MemoryMap of(Map<String, Extent> extents) {
    return new MemoryMap(extents, 1, Map.of());
  }

  public Extent extent(String location) {
    return extents.getOrDefault(location, Extent.WORD);
  }
}
