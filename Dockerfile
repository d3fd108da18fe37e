FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
COPY . /source
RUN dotnet publish /source/src/Millwright.Cli -c Release -o /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
RUN mkdir /data && chown "$APP_UID" /data
USER $APP_UID
VOLUME /data
EXPOSE 5080
# This address is not loopback, so the container needs MILLWRIGHT_TOKEN.
ENTRYPOINT ["/app/millwright", "serve", "--urls", "http://0.0.0.0:5080", "--data", "/data"]
