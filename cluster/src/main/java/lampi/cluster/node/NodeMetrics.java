package lampi.cluster.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.InfoSnapshot;
import io.prometheus.metrics.model.snapshots.InfoSnapshot.InfoDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import lampi.cluster.wire.Packet.Member;
import lampi.cluster.wire.Packet.Report;
import lampi.cluster.wire.Packet.Usage;
import lampi.cluster.wire.Release;

/** A node's figures in the text format of Prometheus. */
final class NodeMetrics {
  static final String CONTENT_TYPE = PrometheusTextFormatWriter.CONTENT_TYPE;

  private NodeMetrics() {}

  static String text(NodeHealth health) throws IOException {
    Report report = health.report();
    Usage usage = report.usage();
    List<MetricSnapshot> all = new ArrayList<>();
    all.add(
        InfoSnapshot.builder()
            .name("lampi_node")
            .help("The node's name and release.")
            .dataPoint(
                InfoDataPointSnapshot.builder()
                    .labels(Labels.of("name", report.name(), "version", Release.OWN.version()))
                    .build())
            .build());
    all.add(
        CounterSnapshot.builder()
            .name("lampi_communications")
            .help("The communications that the node has made.")
            .dataPoint(
                CounterDataPointSnapshot.builder().value((double) health.communications()).build())
            .build());
    all.add(
        gauge(
            "lampi_ready",
            "1 if the node is ready, and otherwise 0.",
            health.whyNotReady().isEmpty() ? 1 : 0));
    all.add(gauge("lampi_runs", "The runs that the node has a part of.", usage.runs()));
    all.add(
        gauge("lampi_channels", "The live channels of those runs on the node.", usage.channels()));
    all.add(
        gauge(
            "lampi_members",
            "The members of the cluster, as the node sees it.",
            report.members().size()));
    all.add(
        gauge(
            "lampi_members_reachable",
            "The members that the node can reach.",
            report.members().stream().filter(Member::reachable).count()));
    all.add(gauge("lampi_heap_used_bytes", "The heap in use, garbage included.", usage.heap()));
    all.add(gauge("lampi_heap_limit_bytes", "The limit of the heap.", usage.heapLimit()));
    report
        .expiry()
        .ifPresent(
            time ->
                all.add(
                    gauge(
                        "lampi_certificate_expiry_timestamp_seconds",
                        "When the node's certificate or its authority expires.",
                        time.getEpochSecond())));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    PrometheusTextFormatWriter.create().write(out, new MetricSnapshots(all));
    return out.toString(UTF_8);
  }

  private static MetricSnapshot gauge(String name, String help, long value) {
    return GaugeSnapshot.builder()
        .name(name)
        .help(help)
        .dataPoint(GaugeDataPointSnapshot.builder().value((double) value).build())
        .build();
  }
}
