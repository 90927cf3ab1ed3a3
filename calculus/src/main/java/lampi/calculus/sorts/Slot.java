package lampi.calculus.sorts;

import lampi.calculus.data.ValueKind;

/**
 * A place in a structure that has a sort of its own. Each position of each size of tuple is one.
 * All the elements of a list share one, and so do all the values of a map.
 */
record Slot(ValueKind kind, int size, int index) {
  static final Slot ELEMENT = new Slot(ValueKind.LIST, 0, 0);
  static final Slot MAP_VALUE = new Slot(ValueKind.MAP, 0, 0);

  static Slot inTuple(int size, int index) {
    return new Slot(ValueKind.TUPLE, size, index);
  }
}
