package org.twophase.command.demo;

import java.util.List;
import org.twophase.format.NetworkFile;
import org.twophase.optical.OpticalNetwork;

/** The demo's network, of one layer or two, with what the user should know of how it was read. */
record DemoInput(Layout layout, List<String> notes, boolean hosesAssumed) {
  static DemoInput of(NetworkFile file) {
    return new DemoInput(new Layout(file.network()), file.notes(), file.hosesAssumed());
  }

  static DemoInput of(OpticalNetwork network) {
    Layout layout = new Layout(network);
    return new DemoInput(layout, layout.optics().orElseThrow().notes(), /* hosesAssumed= */ false);
  }
}
