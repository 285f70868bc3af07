await GeoLIMS.Benchmarks.UploadToResult.Run();
