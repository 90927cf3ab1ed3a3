package lampi.checker.states;

import java.util.Arrays;
import lampi.calculus.lts.ThreadShape;
import lampi.calculus.lts.ThreadTable;

/** Numbers the states that a search meets, by their {@link CanonicalForm}s. */
public final class StateTable {
  /**
   * A state that is so many times as large as usual costs so many times its work. It probably grows
   * for ever.
   */
  private static final int GROWN = 4;

  private final ThreadTable threads;
  private final Effort effort;
  private final SequenceTable sequences = new SequenceTable();
  private final CanonicalForm canonical = new CanonicalForm();
  private final Ints read = new Ints();

  /** The size of the first states, or else that of a small model. */
  private int usualSize = 50;

  public StateTable(ThreadTable threads, Effort effort) {
    this.threads = threads;
    this.effort = effort;
  }

  public int size() {
    return sequences.size();
  }

  /** The number of a state, which is the former {@link #size} if the state is new. */
  public int number(StandardForm form) {
    effort.reached(size());
    usualSize = size() < 2 ? Math.max(usualSize, form.size()) : usualSize;
    effort.spend(canonical.write(form) * (form.size() > GROWN * usualSize ? GROWN : 1));
    return sequences.number(canonical.written);
  }

  /** The state of a form, with the tags of the form's public names as its names. */
  Instance instance(StandardForm form) {
    int state = number(form);
    int[] names = canonical.publicNames() == 0 ? Ints.NONE : new int[canonical.publicNames()];
    for (int i = 0; i < names.length; i++) {
      names[i] = form.tags.get(canonical.originals.get(i));
    }
    return new Instance(state, names);
  }

  /** For each name of the state that was numbered last, its name in the form that was given. */
  int[] lastNames() {
    return canonical.originals.toArray();
  }

  /** Makes a form the state with this number. Each name is its own tag. */
  public StandardForm load(int state, StandardForm form) {
    sequences.read(state, read);
    form.clear();
    form.mark = read.get(0);
    int at = 2;
    while (form.names() < read.get(1)) {
      form.newName(read.get(at++), form.names());
    }
    while (at < read.size()) {
      ThreadShape shape = threads.shape(read.get(at++));
      form.add(shape);
      for (int slot = 0; slot < shape.slots(); slot++) {
        int name = read.get(at++);
        form.fillSlot(name < form.names() ? name : form.newName(StandardForm.PRIVATE, name));
      }
    }
    return form;
  }

  /** The kind of each public name of a state. */
  int[] kinds(int state) {
    sequences.read(state, read);
    int[] kinds = read.get(1) == 0 ? Ints.NONE : new int[read.get(1)];
    Arrays.setAll(kinds, name -> read.get(2 + name));
    return kinds;
  }
}
