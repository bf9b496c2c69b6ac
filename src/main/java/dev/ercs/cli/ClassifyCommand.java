package dev.ercs.cli;

import picocli.CommandLine.Command;

@Command(name = "classify")
final class ClassifyCommand {}
