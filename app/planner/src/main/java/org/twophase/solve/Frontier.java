package org.twophase.solve;

/** The routers that a search has reached and not yet left: a binary heap on the search's keys. */
final class Frontier {
  private final double[] keys;

  /** It starts at 1, so that a parent's place is half its child's. */
  private final int[] heap;

  /** Each router's place in the heap, or 0. */
  private final int[] places;

  private int size;

  Frontier(double[] keys) {
    this.keys = keys;
    heap = new int[keys.length + 1];
    places = new int[keys.length];
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** Adds a router, or takes note that its key has fallen. */
  void offer(int router) {
    int place = places[router] == 0 ? ++size : places[router];
    for (; place > 1 && keys[router] < keys[heap[place / 2]]; place /= 2) {
      put(heap[place / 2], place);
    }
    put(router, place);
  }

  int takeLeast() {
    int least = heap[1];
    int last = heap[size--];
    int place = 1;
    for (int child = 2; child <= size; child = 2 * place) {
      if (child < size && keys[heap[child + 1]] < keys[heap[child]]) {
        child++;
      }
      if (keys[last] <= keys[heap[child]]) {
        break;
      }
      put(heap[child], place);
      place = child;
    }
    put(last, place);
    places[least] = 0;
    return least;
  }

  private void put(int router, int place) {
    heap[place] = router;
    places[router] = place;
  }
}
