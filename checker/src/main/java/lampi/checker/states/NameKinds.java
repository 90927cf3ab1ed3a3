package lampi.checker.states;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lampi.calculus.sorts.Sort;
import org.jspecify.annotations.Nullable;

/** Numbers the kinds of name that a state records. Number 0 is {@link StandardForm#PRIVATE}. */
final class NameKinds {
  /** What the context may do with a name. */
  enum Role {
    /** Nothing. */
    PRIVATE,
    /** It may use it and send it back. The name is certainly a name, and not data. */
    PUBLIC,
    /** It sent the name, and may use it and send it again. The name also stands for data. */
    RECEIVED,
    /** It sent the name, which stands for any value as long as nothing tests it. */
    OPAQUE
  }

  /**
   * @param position where a name from the context came in, if the policy tracks that
   * @param sort what the name carries, which only the local transition system needs
   */
  record Kind(Role role, InputPolicy.@Nullable Position position, Sort sort) {}

  private final List<Kind> kinds = new ArrayList<>();
  private final Map<Kind, Integer> numbers = new HashMap<>();

  NameKinds() {
    number(new Kind(Role.PRIVATE, null, Sort.UNUSED));
  }

  Kind get(int number) {
    return kinds.get(number);
  }

  int number(Kind kind) {
    return numbers.computeIfAbsent(
        kind,
        any -> {
          kinds.add(kind);
          return kinds.size() - 1;
        });
  }

  boolean isOpaque(int number) {
    return get(number).role() == Role.OPAQUE;
  }

  boolean isFromContext(int number) {
    return get(number).role() == Role.RECEIVED || isOpaque(number);
  }
}
