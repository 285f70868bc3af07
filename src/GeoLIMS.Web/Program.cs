return await GeoLIMS.Web.Commands.CommandLine.Run(args, Console.Out, Console.Error);
