package org.twophase.compare;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.auto.value.AutoValue;
import java.util.List;
import org.twophase.network.Arc;
import org.twophase.network.Link;
import org.twophase.network.Network;
import org.twophase.network.TrafficSeries;

/** What a series of matrices does to the links under one scheme. Use is load over capacity. */
@AutoValue
public abstract class Replay {
  /**
   * Routes every matrix. A router must have no traffic where its hose is 0, as a scheme need not
   * have routes for it.
   *
   * @param percent the percentile to report, above 0 and up to 100
   */
  public static Replay of(Network network, Contender scheme, TrafficSeries series, double percent) {
    checkArgument(
        series.routers().equals(network.routers().asList()), "the series is of other routers");
    LinkLoads loads = scheme.loads();
    List<Link> links = network.arcs().values().asList();
    double[] busiestUse = new double[series.labels().size()];
    double peak = 0;
    int peakIndex = 0;
    int peakArc = 0;
    for (int index = 0; index < busiestUse.length; index++) {
      double[] loadMbps = loads.mbps(series.matrixMbps(index));
      for (int arc = 0; arc < loadMbps.length; arc++) {
        double use = loadMbps[arc] / links.get(arc).capacityMbps();
        busiestUse[index] = Math.max(busiestUse[index], use);
        if (use > peak) {
          peak = use;
          peakIndex = index;
          peakArc = arc;
        }
      }
    }
    return new AutoValue_Replay(
        scheme,
        peak,
        network.arcs().keySet().asList().get(peakArc),
        series.labels().get(peakIndex),
        Percentile.of(busiestUse, percent));
  }

  Replay() {}

  public abstract Contender scheme();

  /** The highest use of any arc under any matrix. */
  public abstract double peakUse();

  public abstract Arc peakArc();

  /** The label of the matrix that brings the peak. */
  public abstract String peakLabel();

  /** The percentile, over the matrices, of the use of each one's busiest arc. */
  public abstract double percentileUse();
}
