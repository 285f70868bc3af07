FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
# The build fetches its fonts with npm, which the SDK's image lacks.
COPY --from=node:22-bookworm-slim /usr/local /usr/local
WORKDIR /source
COPY . .
RUN dotnet publish src/GeoLIMS.Web --configuration Release --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
RUN install --directory --owner "$APP_UID" /data
USER $APP_UID
ENV GeoLIMS__Data=/data ASPNETCORE_HTTP_PORTS=
ENTRYPOINT ["dotnet", "/app/geolims.dll"]
