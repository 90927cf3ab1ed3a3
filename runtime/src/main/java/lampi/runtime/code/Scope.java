package lampi.runtime.code;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lampi.calculus.syntax.Name;
import org.jspecify.annotations.Nullable;

/**
 * The slots of one frame, while its code is compiled. A handler's frame gets a copy of each outer
 * name that it uses. In a program where that would cost too much, frames are linked instead: slot 0
 * holds the enclosing frame, and slot 1 one further out, chosen as in a skew-binary list so that
 * any frame is a logarithmic number of hops away.
 */
final class Scope {
  private static final int PARENT = 0;
  private static final int JUMP = 1;

  /** The scope that binds each name; null unless frames are linked. */
  private final @Nullable Map<Name, Scope> binders;

  private final Scope parent;
  private final Scope jump;
  private final int depth;
  private final Map<Name, Integer> slots = new HashMap<>();
  private final List<Name> captured = new ArrayList<>();
  private int size;

  /** The scope of the main process or of a constant. */
  Scope(boolean linked) {
    binders = linked ? new HashMap<>() : null;
    parent = this;
    jump = this;
    depth = 0;
  }

  /** The scope of a handler. */
  Scope(Scope parent) {
    this.parent = parent;
    binders = parent.binders;
    depth = parent.depth + 1;
    Scope far = parent.jump;
    jump = parent.depth - far.depth == far.depth - far.jump.depth ? far.jump : parent;
    size = binders == null ? 0 : 2;
  }

  int size() {
    return size;
  }

  int[] bind(List<Name> names) {
    int[] bound = new int[names.size()];
    for (int i = 0; i < bound.length; i++) {
      bound[i] = size++;
      slots.put(names.get(i), bound[i]);
      if (binders != null) {
        binders.put(names.get(i), this);
      }
    }
    return bound;
  }

  Operand lookUp(Name name) {
    Integer slot = slots.get(name);
    if (slot != null) {
      return new Operand.Slot(slot);
    }
    if (parent == this) {
      throw new IllegalArgumentException("the name " + name.text() + " is out of scope");
    }
    if (binders != null) {
      Scope binder = requireNonNull(binders.get(name));
      return new Outer(new Ancestor(this, binder.depth), requireNonNull(binder.slots.get(name)));
    }
    captured.add(name);
    return new Operand.Slot(bind(List.of(name))[0]);
  }

  /** Ends a handler's scope, and says how to make its frame from the enclosing one. */
  Node.Enclosure close() {
    if (binders != null) {
      Operand[] links = {new Ancestor(parent, parent.depth), new Ancestor(parent, jump.depth)};
      return new Node.Enclosure(links, new int[] {PARENT, JUMP}, size);
    }
    Operand[] captures = new Operand[captured.size()];
    int[] targets = new int[captures.length];
    for (int i = 0; i < captures.length; i++) {
      captures[i] = parent.lookUp(captured.get(i));
      targets[i] = requireNonNull(slots.get(captured.get(i)));
    }
    return new Node.Enclosure(captures, targets, size);
  }

  /** The enclosing frame at this depth. */
  private record Ancestor(Scope from, int depth) implements Operand {
    @Override
    public @Nullable Object[] in(@Nullable Object[] frame, Object[] free) {
      @Nullable Object[] current = frame;
      for (Scope at = from; at.depth > depth; ) {
        boolean jumps = at.jump.depth >= depth;
        current = (Object[]) requireNonNull(current[jumps ? JUMP : PARENT]);
        at = jumps ? at.jump : at.parent;
      }
      return current;
    }

    @Override
    public void addReads(BitSet slots) {
      slots.set(0, from.depth == depth ? from.size : 2);
    }
  }

  /** A name in an enclosing frame. */
  private record Outer(Ancestor ancestor, int slot) implements Operand {
    @Override
    public Object in(@Nullable Object[] frame, Object[] free) {
      return requireNonNull(ancestor.in(frame, free)[slot]);
    }

    @Override
    public void addReads(BitSet slots) {
      ancestor.addReads(slots);
    }
  }
}
