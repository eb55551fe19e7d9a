GOLANGCI_VERSION := v2.15.0
# Outside the clone, because it takes minutes to build.
TOOLS ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/eonlab
GOLANGCI := $(TOOLS)/golangci-lint-$(GOLANGCI_VERSION)/golangci-lint
WASM := GOOS=js GOARCH=wasm
# The browser tests run apart from the rest, and chromedp does not compile for js/wasm.
WITHOUT_E2E := sed -e '/app.e2e/d' -e 's/^eonlab/./'

.PHONY: run dist cli test test-browsers lint bench

# Build the site and serve it on localhost. `make run PORT=9000` chooses the port.
run:
	go run ./app/cmd/site serve $(if $(PORT),-port $(PORT))

# Write the site to dist/ and pack it as eonlab-site.zip.
dist:
	go run ./app/cmd/site build

cli:
	go build -o bin/eonlab$(shell go env GOEXE) ./app/cmd/eonlab

# The browser tests run from their own folder, where go test caches nothing and prints what they skip.
test:
	go test $$(go list ./... | $(WITHOUT_E2E))
	cd app/e2e && EONLAB_INSTALL_CHROME=1 go test -timeout 20m

# The main job in WebKitGTK and Firefox, against the native engine's figures. BROWSER_NAME=firefox or webkit takes one.
test-browsers:
	cd app/e2e && go test -v -run '^TestOtherBrowsers$$/$(BROWSER_NAME)' -timeout 30m -other-browsers

# Requests per second and peak memory, natively and in a browser. PEER='command' times another simulator too.
# CASES='regular expression' chooses cases by name, and ROUNDS=9 takes more turns.
bench:
	cd app/e2e && go test -run '^$$' -bench Speed -benchtime 1x -timeout 30m $(if $(PEER),-peer '$(PEER)') \
		$(if $(CASES),-cases '$(CASES)') $(if $(ROUNDS),-rounds $(ROUNDS))

lint: $(GOLANGCI)
	go vet ./...
	$(WASM) go vet $$($(WASM) go list ./... | $(WITHOUT_E2E))
	$(GOLANGCI) run
	$(WASM) $(GOLANGCI) run $$($(WASM) go list ./... | $(WITHOUT_E2E))

$(GOLANGCI):
	GOBIN=$(@D) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)
