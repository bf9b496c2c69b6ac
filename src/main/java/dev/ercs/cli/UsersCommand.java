package dev.ercs.cli;

import picocli.CommandLine.Command;

@Command(name = "users")
final class UsersCommand {}
