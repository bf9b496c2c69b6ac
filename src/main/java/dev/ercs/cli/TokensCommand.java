package dev.ercs.cli;

import picocli.CommandLine.Command;

@Command(name = "tokens")
final class TokensCommand {}
