using BetheGen.Tool;

return CommandLine.Run(args);
