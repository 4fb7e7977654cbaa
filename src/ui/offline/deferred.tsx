import { Component, Suspense, type ReactNode } from 'react';

interface DeferredProps {
  /** The start of a sentence: “The picture”. */
  what: string;
  children: ReactNode;
}

/** Round a part whose code loads late. If it fails, the rest of the page still works. */
export class Deferred extends Component<DeferredProps, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override render(): ReactNode {
    if (!this.state.failed) return <Suspense>{this.props.children}</Suspense>;
    return (
      <p className="not-shown">
        {this.props.what} could not be shown. Reload the page; nothing will be lost.
      </p>
    );
  }
}
