package report

import "github.com/plumbline-bim/plumbline/check"

// These are the parts of SARIF that we write.

type sarifLog struct {
	Schema  string     `json:"$schema"`
	Version string     `json:"version"`
	Runs    []sarifRun `json:"runs"`
}

type sarifRun struct {
	Tool struct {
		Driver sarifDriver `json:"driver"`
	} `json:"tool"`
	Invocations []sarifInvocation `json:"invocations"`
	ColumnKind  string            `json:"columnKind"`
	Results     []sarifResult     `json:"results"`
	Properties  struct {
		Outcomes []sarifOutcome `json:"outcomes,omitempty"`
	} `json:"properties,omitzero"`
}

type sarifDriver struct {
	Name    string      `json:"name"`
	Version string      `json:"version,omitempty"`
	Rules   []sarifRule `json:"rules"`
}

type sarifText struct {
	Text string `json:"text"`
}

type sarifRule struct {
	ID            string    `json:"id"`
	Short         sarifText `json:"shortDescription"`
	Full          sarifText `json:"fullDescription"`
	Help          sarifText `json:"help"`
	Configuration struct {
		Level string `json:"level"`
	} `json:"defaultConfiguration"`
	Properties struct {
		Tags []string `json:"tags,omitempty"`
	} `json:"properties,omitzero"`
}

type sarifInvocation struct {
	ExecutionSuccessful bool                `json:"executionSuccessful"`
	Notifications       []sarifNotification `json:"toolExecutionNotifications"`
}

type sarifNotification struct {
	Level   string    `json:"level"`
	Message sarifText `json:"message"`
}

type sarifResult struct {
	RuleID       string          `json:"ruleId"`
	RuleIndex    int             `json:"ruleIndex"`
	Level        string          `json:"level"`
	Message      sarifText       `json:"message"`
	Locations    []sarifLocation `json:"locations"`
	Fingerprints struct {
		LineHash string `json:"primaryLocationLineHash"`
	} `json:"partialFingerprints"`
	Properties struct {
		Status    check.Status `json:"status"`
		Reason    string       `json:"reason,omitempty"`
		ElementID string       `json:"elementId,omitempty"`
		Key       string       `json:"key,omitempty"`
	} `json:"properties"`
}

type sarifLocation struct {
	Physical struct {
		Artifact struct {
			URI string `json:"uri"`
		} `json:"artifactLocation"`
		Region sarifRegion `json:"region"`
	} `json:"physicalLocation"`
}

type sarifRegion struct {
	StartLine   int `json:"startLine"`
	StartColumn int `json:"startColumn"`
	EndLine     int `json:"endLine"`
	EndColumn   int `json:"endColumn"`
}

// sarifOutcome is how one rule ended on one source, which SARIF has no field for.
type sarifOutcome struct {
	Source    string       `json:"source"`
	Rule      string       `json:"rule"`
	Status    check.Status `json:"status"`
	Checked   int          `json:"checked"`
	Failed    int          `json:"failed"`
	Waived    int          `json:"waived,omitempty"`
	Baselined int          `json:"baselined,omitempty"`
}
