package org.maxfactor.spark;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.maxfactor.api.InputException;
import org.maxfactor.estimation.Engine;

/**
 * A master that is worth trying.
 *
 * @param onLoopback whether it is reached through the loopback address, so that its workers are on this machine
 */
record Master(String name, boolean isLocal, boolean onLoopback) {
    private static final Pattern LOCAL = Pattern.compile("local(?:\\[(?:\\*|(\\d+))(?:,[1-9]\\d?)?])?");
    private static final Pattern ADDRESS = Pattern.compile("([\\w.-]+|\\[[\\p{XDigit}:.]+]):(\\d{1,5})");
    private static final String STANDALONE = "spark://";
    private static final int LAST_PORT = 65_535;

    /** Spark itself would try for a minute, and then name no cause. */
    private static final int CONNECT_MILLIS = 10_000;

    /** @throws InputException if this names no master, or a standalone one at whose address nothing listens */
    static Master of(String name) {
        Matcher local = LOCAL.matcher(name);
        if (local.matches()) {
            if (local.group(1) != null) {
                InputException.requireWithin(
                        "The N of local[N]", Double.parseDouble(local.group(1)), 1, Engine.MAX_THREADS);
            }
            return new Master(name, true, true);
        }
        if (name.startsWith(STANDALONE)) {
            return new Master(name, false, reach(name).isLoopbackAddress());
        }
        if (name.equals("yarn") || name.startsWith("k8s://")) {
            if (!isUnderSparkSubmit()) {
                throw new InputException("The Spark master " + name + " needs spark-submit. See docs/cluster.md.");
            }
            return new Master(name, false, false);
        }
        throw invalid(name);
    }

    /** Returns whether spark-submit started this process, and so sends its jar to the executors. */
    static boolean isUnderSparkSubmit() {
        return System.getProperty("spark.app.submitTime") != null;
    }

    /** Adds the settings that depend on the master. */
    void configure(SparkConf conf) {
        conf.setMaster(name);
        String loopback = InetAddress.getLoopbackAddress().getHostAddress();
        if (isLocal) {
            conf.set("spark.driver.host", loopback).set("spark.driver.bindAddress", loopback);
            // Other users of the machine can reach the loopback address. Spark makes up the secret.
            conf.setIfMissing("spark.authenticate", "true");
            // An executor that lacks memory would end the whole process, without a word.
            conf.setIfMissing("spark.executor.killOnFatalError.depth", "0");
            // A process that was suspended would give up its only executor. This is about the most that Spark can
            // count.
            conf.setIfMissing("spark.network.timeout", "24d");
        } else if (onLoopback) {
            conf.setIfMissing("spark.driver.host", loopback);
        }
    }

    /** Returns the first of a standalone master's addresses that takes a connection. The others are its standbys. */
    private static InetAddress reach(String name) {
        List<InetSocketAddress> addresses = new ArrayList<>();
        for (String text : name.substring(STANDALONE.length()).split(",", -1)) {
            Matcher address = ADDRESS.matcher(text);
            if (!address.matches() || Integer.parseInt(address.group(2)) > LAST_PORT) {
                throw invalid(name);
            }
            addresses.add(InetSocketAddress.createUnresolved(address.group(1), Integer.parseInt(address.group(2))));
        }
        List<String> reasons = new ArrayList<>();
        for (InetSocketAddress address : addresses) {
            try (Socket socket = new Socket()) {
                socket.connect(new InetSocketAddress(address.getHostString(), address.getPort()), CONNECT_MILLIS);
                return socket.getInetAddress();
            } catch (IOException e) {
                reasons.add(e instanceof UnknownHostException ? "Unknown host" : e.getMessage());
            }
        }
        throw new InputException(
                "The Spark master " + name + " cannot be reached: " + String.join("; ", reasons) + ".");
    }

    private static InputException invalid(String name) {
        return new InputException(
                "'" + name
                        + "' is no Spark master. Give local[N], local[*] or spark://HOST:PORT, or under spark-submit yarn or k8s://URL.");
    }
}
