package org.twophase;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.twophase.network.Hose;
import org.twophase.optical.Fibre;
import org.twophase.optical.OpticalNetwork;
import org.twophase.optical.OpticalSwitch;
import org.twophase.optical.Router;

/** Small networks of two layers for tests. A circuit carries 100 Mbit/s. */
public final class OpticalNetworks {
  private OpticalNetworks() {}

  /**
   * Reads routers as {@code A:hose:ports}, each on the switch with its first letter in lower case,
   * and fibres as {@code a-b:1,2,3} or {@code a-b:1,2,3:duct}, with their channels and risk group.
   */
  public static OpticalNetwork of(String routers, String fibres, String... converting) {
    Set<String> switches = new LinkedHashSet<>();
    List<Router> allRouters = new ArrayList<>();
    for (String word : Splitter.on(' ').split(routers)) {
      List<String> parts = Splitter.on(':').splitToList(word);
      String own = word.substring(0, 1).toLowerCase(Locale.ROOT);
      double mbps = Double.parseDouble(parts.get(1));
      switches.add(own);
      allRouters.add(
          Router.of(parts.get(0), Hose.of(mbps, mbps), own, ports(Integer.parseInt(parts.get(2)))));
    }
    List<Fibre> allFibres = new ArrayList<>();
    for (String word : Splitter.on(' ').omitEmptyStrings().split(fibres)) {
      List<String> parts = Splitter.on(':').splitToList(word);
      List<String> ends = Splitter.on('-').splitToList(parts.get(0));
      switches.addAll(ends);
      List<Integer> channels = new ArrayList<>();
      Splitter.on(',').split(parts.get(1)).forEach(each -> channels.add(Integer.valueOf(each)));
      allFibres.add(
          Fibre.builder(parts.get(0), ends.get(0), ends.get(1), channels)
              .riskGroups(Set.copyOf(parts.subList(2, parts.size())))
              .build());
    }
    List<OpticalSwitch> allSwitches = new ArrayList<>();
    switches.forEach(
        name -> allSwitches.add(OpticalSwitch.of(name, List.of(converting).contains(name))));
    return OpticalNetwork.of(allRouters, allSwitches, allFibres, 100);
  }

  /**
   * Four routers on a ring of five switches with two chords, which no one failure parts. Channels
   * have gaps, some switches convert, and a chord shares a duct with the ring.
   */
  public static OpticalNetwork random(long seed, boolean symmetric) {
    Random random = new Random(seed);
    List<OpticalSwitch> switches = new ArrayList<>();
    List<Fibre> fibres = new ArrayList<>();
    for (int i = 0; i < 7; i++) {
      int from = i < 5 ? i : random.nextInt(5);
      int to = (from + 1 + (i < 5 ? 0 : random.nextInt(4))) % 5;
      List<Integer> channels =
          IntStream.range(-3, 20)
              .filter(any -> random.nextInt(5) > 0)
              .boxed()
              .collect(Collectors.toList());
      fibres.add(
          Fibre.builder("f" + i, "s" + from, "s" + to, channels)
              .riskGroups(i % 5 == 0 ? Set.of("duct") : Set.of())
              .delayMillis(1 + random.nextInt(4))
              .build());
    }
    IntStream.range(0, 5)
        .forEach(i -> switches.add(OpticalSwitch.of("s" + i, random.nextInt(4) == 0)));
    List<Router> routers = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      double ingress = i > 1 && random.nextInt(4) == 0 ? 0 : 10 + random.nextInt(160);
      Hose hose = Hose.of(ingress, symmetric || ingress == 0 ? ingress : random.nextInt(160) + 1);
      routers.add(Router.of("R" + i, hose, "s" + i, ports(12 + random.nextInt(8))));
    }
    return OpticalNetwork.of(routers, switches, fibres, 100);
  }

  private static List<String> ports(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(String::valueOf).collect(Collectors.toList());
  }
}
