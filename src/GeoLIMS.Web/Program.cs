using GeoLIMS.Web.Commands;

Rehearsal.StartFor(args);
return await CommandLine.Run(args, Console.Out, Console.Error);
