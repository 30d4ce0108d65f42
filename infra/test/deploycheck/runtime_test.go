//go:build deploycheck

package deploycheck

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"os/exec"
	"strings"
	"sync"
	"testing"

	"github.com/aws/aws-lambda-go/lambda"
	"github.com/google/uuid"
	"github.com/tidwall/gjson"

	"lookout/infra/local"
	"lookout/infra/local/cfn"
	"lookout/infra/local/tap"
	st "lookout/infra/test/stacktest"
)

// A lambdaAPI is the address at which Lambda's Invoke API has a function.
type lambdaAPI string

var noProxy = &http.Client{Transport: &http.Transport{DisableKeepAlives: true}}

func (url lambdaAPI) Invoke(ctx context.Context, event []byte) ([]byte, error) {
	response, err := noProxy.Do(must(http.NewRequestWithContext(ctx, http.MethodPost, string(url), bytes.NewReader(event))))
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	output, err := io.ReadAll(response.Body)
	if err == nil && (response.StatusCode != http.StatusOK || !gjson.ValidBytes(output) || gjson.GetBytes(output, "errorMessage").Exists()) {
		err = fmt.Errorf("%s: %s", response.Status, output)
	}
	return output, err
}

func invokeAt(port, name string) lambdaAPI {
	return lambdaAPI("http://127.0.0.1:" + port + "/2015-03-31/functions/" + name + "/invocations")
}

// A process is a function's own bootstrap under AWS's runtime interface emulator.
type process struct {
	t        testing.TB
	function local.Launch
	endpoint string

	mu       sync.Mutex // an execution environment takes one event at a time
	emulator *server
	port     string
}

func (p *process) Invoke(ctx context.Context, event []byte) (_ []byte, err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.emulator == nil {
		if err := p.start(); err != nil {
			return nil, err
		}
	}
	return invokeAt(p.port, "function").Invoke(ctx, event)
}

func (p *process) start() (err error) {
	f, ports := p.function, freePorts(2)
	// It outlives the test's context: the stack's workers finish during clean-up.
	cmd := exec.CommandContext(context.WithoutCancel(p.t.Context()), provided(p.t, "RUNTIME_EMULATOR"), "--log-level", "error",
		"--runtime-interface-emulator-address", "127.0.0.1:"+ports[0], "--runtime-api-address", "127.0.0.1:"+ports[1],
		provided(p.t, "BOOTSTRAPS", f.CodeURI, "bootstrap"), f.Handler)
	cmd.Env = []string{
		"AWS_REGION=" + cfn.Region, "AWS_ACCESS_KEY_ID=local", "AWS_SECRET_ACCESS_KEY=local",
		"AWS_LAMBDA_FUNCTION_NAME=" + f.Template.Name(f.ID), fmt.Sprint("AWS_LAMBDA_FUNCTION_TIMEOUT=", f.Timeout),
		"AWS_ENDPOINT_URL=" + p.endpoint, "AWS_EC2_METADATA_DISABLED=true",
	}
	for name, value := range f.Environment.Variables {
		cmd.Env = append(cmd.Env, name+"="+value)
	}
	p.port = ports[0]
	// It can take an event before it opens the port that the function needs.
	p.emulator, err = serve(cmd, ports...)
	return err
}

// stop returns what the process logged, and fails the test if that has an error.
func (p *process) stop() string {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.emulator == nil {
		return ""
	}
	p.emulator.stop() // until then, its last lines may still be in the pipe
	log := p.emulator.output()
	if p.emulator = nil; strings.Contains(log, `"level":"ERROR"`) {
		p.t.Errorf("%s logged:\n%s", p.function.ID, log)
	}
	return log
}

// A fleet is a local stack whose functions are processes.
type fleet struct {
	*st.Stack
	mu        sync.Mutex
	processes map[string]*process
	endpoints []*httptest.Server
}

func newFleet(t testing.TB, options ...st.Option) *fleet {
	f := &fleet{processes: map[string]*process{}}
	t.Cleanup(func() {
		var stopping sync.WaitGroup
		for _, p := range f.processes {
			stopping.Go(func() { p.stop() })
		}
		stopping.Wait()
		for _, endpoint := range f.endpoints {
			endpoint.Close()
		}
	})
	f.Stack = st.New(t, append(options, func(o *local.Options) {
		o.Launch = func(l local.Launch) (lambda.Handler, error) {
			f.mu.Lock()
			defer f.mu.Unlock()
			endpoint := serveTap(l)
			f.endpoints, f.processes[l.ID] = append(f.endpoints, endpoint), &process{t: t, function: l, endpoint: endpoint.URL}
			return f.processes[l.ID], nil
		}
	})...)
	return f
}

// retire stops a function's process until its next event, and returns its log.
func (f *fleet) retire(function string) string {
	f.mu.Lock()
	p := f.processes[function]
	f.mu.Unlock()
	if p == nil {
		return ""
	}
	return p.stop()
}

// serveTap gives one function the stack's AWS services on a loopback port.
func serveTap(l local.Launch) *httptest.Server {
	return httptest.NewServer(&httputil.ReverseProxy{
		Transport: l.Env.AWS.HTTPClient.(*http.Client).Transport,
		Rewrite: func(r *httputil.ProxyRequest) {
			r.Out = r.Out.WithContext(tap.WithOrigin(r.Out.Context(), tap.Origin{Function: l.ID, Invocation: uuid.NewString()}))
		},
	})
}
