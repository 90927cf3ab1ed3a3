package lampi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A tuple, such as {@code (1, "a")} or {@code ()}. A part may be null. */
public record TupleValue(List<@Nullable Object> parts) {
  /** Copies the list. Throws {@link IllegalArgumentException} if it has exactly one part. */
  public TupleValue {
    if (parts.size() == 1) {
      throw new IllegalArgumentException("no tuple has exactly one part; pass the part itself");
    }
    parts = Collections.unmodifiableList(new ArrayList<>(parts));
  }

  /** The tuple of these parts. */
  public static TupleValue of(@Nullable Object... parts) {
    return new TupleValue(Arrays.asList(parts));
  }

  /** The part with this index, counted from 0. */
  public @Nullable Object get(int index) {
    return parts.get(index);
  }

  @Override
  public String toString() {
    return parts.stream().map(String::valueOf).collect(Collectors.joining(", ", "(", ")"));
  }
}
